import { isBlankAt, type Issue } from '../issue.js'

/** The issues of one alternative. */
export type Branch = readonly Issue[]

/**
 * What to say of a value that fits no branch of a union.
 *
 * | Union | Value | Result |
 * | --- | --- | --- |
 * | `'a' \| 'b'` | `'c'` | one list of choices |
 * | `string (min 3) \| null` | `'x'` | the only branch of the value's type: too short |
 * | `{ kind: 'card', … } \| { kind: 'bank', … }` | `{ kind: 'card' }` | the issues of the branch that `kind` names |
 * | the same | `{ kind: 'cash' }` | the choices for `kind` |
 * | `{ email } \| { phone }` | `{}` | fill in email or phone |
 * | `email \| uri` | `'x'` | `union` itself, which reads as one plain sentence |
 *
 * It never counts issues, since a validator may stop at a branch's first.
 */
export function resolveUnion (union: Issue, allBranches: readonly Branch[], data: unknown): readonly Issue[] {
  const depth = union.path.length
  const branches = allBranches.filter(branch => !allowsOnlyNull(branch, depth))
  const [first] = branches
  if (!first) return [union]
  if (branches.length === 1) return first

  const constants = mergeChoices(branches.map(branch => choiceIssueOf(branch, depth)))
  if (constants) return [constants]
  const ofSameType = branches.filter(branch => !branch.some(issue => isOfOtherType(issue, depth)))
  if (ofSameType.length === 0) return [mergeTypes(union, branches)]

  const tags = ofSameType.map(branch => missedTagOf(branch, depth))
  const named = ofSameType.filter((_, position) => tags[position] === undefined)
  if (named.length === 0) return [mergeChoices(tags) ?? union]

  const isUnfilled = ({ path, rule }: Issue): boolean =>
    rule === 'required' || (path.length > depth && isBlankAt(data, path))
  if (named.length > 1 && named.every(branch => branch.every(isUnfilled))) return requireAny(union, named)

  const ofSameShape = named.filter(branch => !branch.some(issue => isUnfilled(issue) || issue.rule === 'type'))
  const [closest, ...rivals] = named.length === 1 ? named : ofSameShape
  return closest && rivals.every(rival => summaryOf(rival) === summaryOf(closest)) ? closest : [union]
}

/** A field that every branch lacks is simply required, and the choice can wait. */
function requireAny (union: Issue, branches: readonly Branch[]): readonly Issue[] {
  const byField = branches.map(branch => new Map(branch.map(issue => [issue.path.join('.'), issue])))
  const common = (branches[0] as Branch).filter(({ path }) => byField.every(fields => fields.has(path.join('.'))))
  if (common.length > 0) return common
  const alternatives = byField.map(fields => [...fields.values()].map(({ path }) => path))
  return [{ ...union, variant: 'requiredAny', alternatives }]
}

/** Ajv wraps a text in a list to try it on a list branch, and may then find the same fault in both. */
function summaryOf (branch: Branch): string {
  return branch.map(({ rule, limit, format }) => `${rule} ${String(limit)} ${String(format)}`).join()
}

function allowsOnlyNull (branch: Branch, depth: number): boolean {
  return branch.some(({ path, types }) => path.length === depth && types?.join() === 'null')
}

function isOfOtherType ({ path, rule, choices }: Issue, depth: number): boolean {
  return path.length === depth && (rule === 'type' || choices !== undefined)
}

function choiceIssueOf (branch: Branch, depth: number): Issue | undefined {
  return branch.find(({ path, choices }) => path.length === depth && choices !== undefined)
}

/** A property that had to be one constant, such as `kind: 'card'`. */
export function missedTagOf (branch: Branch, depth: number): Issue | undefined {
  return branch.find(({ path, choices }) => path.length === depth + 1 && choices?.length === 1)
}

/** One list, if every branch has choices for the same field. */
function mergeChoices (issues: ReadonlyArray<Issue | undefined>): Issue | undefined {
  const [first] = issues
  if (!first) return undefined
  const isAlike = (issue: Issue | undefined): issue is Issue => issue !== undefined && isSamePath(issue, first)
  if (!issues.every(isAlike)) return undefined
  // What came from the request may be a list of any length, and is not shown.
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
