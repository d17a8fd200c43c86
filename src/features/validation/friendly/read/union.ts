import { isBlankAt, type Issue } from '../issue.js'

/** The issues that one branch of a union (one alternative of `anyOf` or `z.union`) reported for the value. */
export type Branch = readonly Issue[]

/**
 * Chooses the issues to report for a value that matches no branch of a union.
 *
 * | Union | Value | Result |
 * | --- | --- | --- |
 * | `'a' \| 'b'` | `'c'` | One issue that lists all choices |
 * | `string (min 3) \| null` | `'x'` | "Too short", from the only branch of the value's type |
 * | `{ kind: 'card', … } \| { kind: 'bank', … }` | `{ kind: 'card' }` | The issues of the `card` branch |
 * | The same union | `{ kind: 'cash' }` | One issue that lists the choices for `kind` |
 * | `{ email } \| { phone }` | `{}` | "Fill in email or phone." |
 * | `email \| uri` | `'x'` | The `union` argument, shown as "This value is not valid." |
 *
 * Branches are never ranked by their number of issues, because a validator may stop at a branch's first error.
 */
export function resolveUnion (union: Issue, allBranches: readonly Branch[], data: unknown): readonly Issue[] {
  const depth = union.path.length
  const branches = allBranches.filter(branch => !allowsOnlyNull(branch, depth))
  const [first] = branches
  if (!first) return [union]
  if (branches.length === 1) return first

  const constants = mergeChoices(branches.map(branch => findChoiceIssue(branch, depth)))
  if (constants) return [constants]
  const ofSameType = branches.filter(branch => !branch.some(issue => isOfOtherType(issue, depth)))
  if (ofSameType.length === 0) return [mergeTypes(union, branches)]

  const mismatches = ofSameType.map(branch => findDiscriminatorIssue(branch, depth))
  const candidates = ofSameType.filter((_, position) => mismatches[position] === undefined)
  if (candidates.length === 0) return [mergeChoices(mismatches) ?? union]

  const isUnfilled = ({ path, rule }: Issue): boolean =>
    rule === 'required' || (path.length > depth && isBlankAt(data, path))
  if (candidates.length > 1 && candidates.every(branch => branch.every(isUnfilled))) {
    return requireAny(union, candidates)
  }

  const ofSameShape = candidates.filter(branch => !branch.some(issue => isUnfilled(issue) || issue.rule === 'type'))
  const [closest, ...others] = candidates.length === 1 ? candidates : ofSameShape
  return closest && others.every(rival => summarizeBranch(rival) === summarizeBranch(closest)) ? closest : [union]
}

/**
 * Returns the issues for a union whose alternatives all failed only because of missing fields:
 * - If some fields are missing in every alternative, only those are reported. For the union
 *   `{ name, email } | { name, phone }` and the value `{}`, that is `name`.
 * - Otherwise one issue lists the options: "Fill in Email or Phone."
 */
function requireAny (union: Issue, branches: readonly Branch[]): readonly Issue[] {
  const byField = branches.map(branch => new Map(branch.map(issue => [issue.path.join('.'), issue])))
  const common = (branches[0] as Branch).filter(({ path }) => byField.every(fields => fields.has(path.join('.'))))
  if (common.length > 0) return common
  const alternatives = byField.map(fields => [...fields.values()].map(({ path }) => path))
  return [{ ...union, variant: 'requiredAny', alternatives }]
}

/**
 * Summarizes the rules that one alternative of a union failed, so that two alternatives can be compared.
 *
 * The summary omits paths, because Ajv can report the same mistake at two paths. If the field `tags` is
 * `string | string[]`, Ajv also tries `'x'` as `['x']`, and reports errors at both `tags` and `tags.0`.
 */
function summarizeBranch (branch: Branch): string {
  return branch.map(({ rule, limit, format }) => `${rule} ${String(limit)} ${String(format)}`).join()
}

function allowsOnlyNull (branch: Branch, depth: number): boolean {
  return branch.some(({ path, types }) => path.length === depth && types?.join() === 'null')
}

function isOfOtherType ({ path, rule, choices }: Issue, depth: number): boolean {
  return path.length === depth && (rule === 'type' || choices !== undefined)
}

function findChoiceIssue (branch: Branch, depth: number): Issue | undefined {
  return branch.find(({ path, choices }) => path.length === depth && choices !== undefined)
}

/**
 * Returns the issue about a wrong discriminator among the issues of one union alternative, if there is one. A
 * discriminator is a property with one allowed value that identifies the alternative. For example, the alternative
 * `{ kind: 'card', … }` has such an issue if the user sent `kind: 'bank'`.
 */
export function findDiscriminatorIssue (branch: Branch, depth: number): Issue | undefined {
  return branch.find(({ path, choices }) => path.length === depth + 1 && choices?.length === 1)
}

/**
 * Merges the allowed values of a union's alternatives into one `enum` issue: "must be `a`" and "must be `b`" become
 * "Choose a or b."
 *
 * `issues` has one item per alternative. An item is `undefined` if that alternative has no list of allowed values. The
 * function returns `undefined` if any item is `undefined`, or if the issues are about different fields.
 */
function mergeChoices (issues: ReadonlyArray<Issue | undefined>): Issue | undefined {
  const [first] = issues
  if (!first) return undefined
  const isAlike = (issue: Issue | undefined): issue is Issue => issue !== undefined && isSamePath(issue, first)
  if (!issues.every(isAlike)) return undefined
  // If any alternative's allowed values are secret, skip the merging, because the message will not list them anyway.
  // Merging could also be slow: with Ajv's `$data`, the values come from the request and can be very many.
  if (issues.some(({ isSecret }) => isSecret)) return { ...first, rule: 'enum', isSecret: true }
  return { ...first, rule: 'enum', choices: [...new Set(issues.flatMap(({ choices }) => choices))] }
}

function isSamePath ({ path: one }: Issue, { path: other }: Issue): boolean {
  return one.length === other.length && one.every((name, position) => name === other[position])
}

function mergeTypes (union: Issue, branches: readonly Branch[]): Issue {
  const types = new Set(branches.flat().flatMap(issue => issue.types ?? []))
  return types.size === 1 ? { ...union, rule: 'type', types: [...types] } : union
}
