import type { VNode } from 'preact';
import { Refusal } from '../api.js';
import { go, linkTo } from '../route.js';
import { useSession } from '../session.js';
import { DialogButton, Field } from '../ui/forms.js';
import { Sidebar } from '../ui/sidebar.js';
import { keepEdit } from './edits.js';
import { AddDataButton } from '../intake/intake.js';
import type { Action } from '../use-load.js';
import { DraftButton } from './draft-button.js';

const FOLDERS = {
  mappings: 'Mappings',
  membership: 'Membership',
  rules: 'Rules',
  tables: 'Table settings',
  data: 'Data',
};

const BEGINNINGS: Partial<Record<string, { what: string; text: string }>> = {
  mappings: {
    what: 'mapping',
    text: `# Each column of data/visits.csv is a property under visits:. For RDF, declare prefixes.
#
# predicates:
#   VISITED:
#     params: [ward]
#     where:
#       - ?event visits:patient ?subject
#       - ?event visits:ward ?ward
#       - ?event visits:day ?time
#     object: ?ward
#     phrases: ['who visited {ward}']
`,
  },
  membership: {
    what: 'membership file',
    text: `variables:
  amount:
    range: [0, 100]
    terms:
      low: { falling: [20, 50] }
      medium: { triangle: [20, 50, 80] }
      high: { rising: [50, 80] }
`,
  },
};

interface ListProps {
  names: readonly string[];
  edited: readonly string[];
  open?: string;
  drafting: Action;
  visit: object;
}

export function FileList({ names, edited, open, drafting, visit }: ListProps): VNode {
  const { mayWrite } = useSession();
  return (
    <Sidebar label="Files" visit={visit}>
      {Object.entries(FOLDERS).map(([folder, title]) => {
        const files = names.filter((name) => name.startsWith(`${folder}/`)).sort();
        if ((folder === 'rules' || folder === 'tables') && files.length === 0) return null;
        return (
          <div>
            <div class="heading">
              <h2 class="label">{title}</h2>
              {mayWrite && <NewFileButton folder={folder} names={names} />}
            </div>
            <ul class="entries">
              {files.map((name) => (
                <li>
                  <a
                    href={linkTo('define', { file: name })}
                    aria-current={name === open ? 'true' : undefined}
                  >
                    <bdi>{name.slice(folder.length + 1)}</bdi>
                    {edited.includes(name) && <small>Unsaved</small>}
                  </a>
                </li>
              ))}
              {files.length === 0 && <li class="none">None yet</li>}
            </ul>
          </div>
        );
      })}
      {mayWrite && open !== undefined && (
        <>
          <AddDataButton />
          <DraftButton drafting={drafting} />
        </>
      )}
    </Sidebar>
  );
}

function NewFileButton({ folder, names }: { folder: string; names: readonly string[] }): VNode | null {
  const beginning = BEGINNINGS[folder];
  if (!beginning) return null;
  const create = async (given: string): Promise<void> => {
    const isSystem = folder === 'membership' && /\.f[lc]l$/i.test(given);
    const file = `${folder}/${given.normalize()}${isSystem || /\.ya?ml$/i.test(given) ? '' : '.yaml'}`;
    if (names.includes(file))
      throw new Refusal([
        { code: 'file-exists', message: `${file} exists already.`, hint: 'Choose another name.' },
      ]);
    keepEdit(file, { text: isSystem ? '' : beginning.text });
    go(linkTo('define', { file }));
  };
  return (
    <DialogButton
      icon="plus"
      label=""
      title={`New ${beginning.what}`}
      verb="Create"
      onSubmit={({ name }) => create(name!.trim())}
    >
      <Field label="File name">
        <input
          name="name"
          required
          pattern="[\p{L}\p{N}][^\/\\]*"
          title="Begin with a letter or digit, and use no slash"
          autocomplete="off"
        />
      </Field>
    </DialogButton>
  );
}
