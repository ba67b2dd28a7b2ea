import type { VNode } from 'preact';
import type { Profile } from '../../authoring/describe/describe.js';
import { Questions } from '../ask/examples.js';
import { linkTo } from '../route.js';
import { useSession } from '../session.js';
import { Pending, Warnings } from '../ui/notices.js';
import { Some } from '../ui/some.js';
import { useProfile } from '../use-contents.js';
import { clipped, counted } from '../wording.js';
import { ColumnCard } from './column-card.js';

const FIRST_COLUMNS = 60;
const FIRST_FILES = 3;
const LONGEST_CELL = 48;

/** A table, or the rows of a predicate, column by column. */
export function ProfileView({
  kind,
  name,
  about,
  files = [],
}: {
  kind: 'tables' | 'predicates';
  name: string;
  about?: string;
  files?: readonly string[];
}): VNode {
  const profile = useProfile(kind, name);
  const { value } = profile;
  const { intake } = useSession();
  const size =
    value &&
    `${counted(value.rows, 'row')}, ${counted(value.columns.length, kind === 'tables' ? 'column' : 'field')}`;
  return (
    <>
      <div>
        <h1>{name}</h1>
        <p class="quiet">{[size, about].filter(Boolean).join(' · ')}</p>
        <Some
          items={files}
          first={FIRST_FILES}
          class="quiet"
          show={(file) => [
            file,
            intake.isAllowed &&
              file.startsWith('data/') && [' · ', <a href={linkTo('define', { file })}>Replace or delete</a>],
          ]}
        />
      </div>
      {value ? (
        <>
          <Warnings diagnostics={value.warnings} />
          <Questions questions={value.questions} class="starters" />
          <FirstRows {...value} />
          <Some
            items={value.columns}
            first={FIRST_COLUMNS}
            class="columns"
            show={(column) => <ColumnCard column={column} rows={value.rows} />}
          />
        </>
      ) : (
        <Pending loading={profile} text="Reading its columns…" />
      )}
    </>
  );
}

function FirstRows({ firstRows = [], columns }: Profile): VNode | null {
  if (firstRows.length === 0) return null;
  return (
    <div
      class="card rows first-rows"
      tabIndex={0}
      role="group"
      aria-label="The first rows, as they were read"
    >
      <table>
        <thead>
          <tr>
            {columns.map(({ name, type }) => (
              <th class={type}>{name}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {firstRows.map((cells) => (
            <tr class="row">
              {cells.map((cell, index) => (
                <td class={columns[index]!.type}>
                  <bdi>{clipped(cell, LONGEST_CELL)}</bdi>
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
