// Which classes a description needs. Each combination is derived once.
import { type Capability, capabilitiesOf } from '../../description/capabilities'
import type { AnyDescription } from '../../description/node'
import { withAction } from './action'
import { withComponent } from './component'
import type { DescribedClass, Feature } from './described'
import { withDocument } from './document'
import { withEditableText } from './editable-text'
import { withHyperlinkImpl } from './hyperlink'
import { withHypertext } from './hypertext'
import { withDescription, withRole } from './identity'
import { withImage } from './image'
import { withObject } from './object'
import { withSelection } from './selection'
import { withStreamableContent } from './streamable-content'
import { withTable } from './table'
import { withText } from './text'
import { withValue } from './value'
import { withWindow } from './window'

const features: Record<Capability, Feature> = {
  actions: withAction,
  value: withValue,
  text: withText,
  editableText: withEditableText,
  links: withHypertext,
  hyperlink: withHyperlinkImpl,
  table: withTable,
  selection: withSelection,
  document: withDocument,
  image: withImage,
  window: withWindow,
  content: withStreamableContent,
}

const derived = new WeakMap<DescribedClass, Map<Feature, DescribedClass>>()
const applied = new WeakMap<DescribedClass, Feature>()

function has(type: DescribedClass | null, feature: Feature): boolean {
  return (
    type !== null &&
    (applied.get(type) === feature || has(Object.getPrototypeOf(type) as DescribedClass | null, feature))
  )
}

function derive(Base: DescribedClass, feature: Feature): DescribedClass {
  const known = derived.get(Base) ?? new Map<Feature, DescribedClass>()
  let result = known.get(feature)
  if (!result) {
    result = has(Base, feature) ? Base : feature(Base)
    if (result !== Base) applied.set(result, feature)
    derived.set(Base, known.set(feature, result))
  }
  return result
}

/** `Base` with the interfaces that a description's keys ask for, and these further features. */
export function classFor(
  Base: DescribedClass,
  description: AnyDescription,
  extras: Feature[],
  hasPlace = true,
): DescribedClass {
  const asked = capabilitiesOf(description as never).map((capability) => features[capability])
  // A list or a table may take another role on the bus.
  if (asked.includes(withTable)) asked.push(withRole)
  // An error message may follow the description.
  if (description.relations) asked.push(withDescription)
  return [withObject, ...(hasPlace ? [withComponent] : []), ...extras, ...asked].reduce(derive, Base)
}
