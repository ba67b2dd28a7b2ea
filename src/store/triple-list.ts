import { withRoom } from './arrays.js';

/** Triples as they were read, duplicates and all, one column for each position. */
export class TripleList {
  length = 0;
  subjects = new Int32Array(256);
  predicates = new Int32Array(256);
  objects = new Int32Array(256);

  add(subject: number, predicate: number, object: number): void {
    if (this.length === this.subjects.length) {
      this.subjects = withRoom(this.subjects, this.length + 1);
      this.predicates = withRoom(this.predicates, this.length + 1);
      this.objects = withRoom(this.objects, this.length + 1);
    }
    this.subjects[this.length] = subject;
    this.predicates[this.length] = predicate;
    this.objects[this.length++] = object;
  }
}
