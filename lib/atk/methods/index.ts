// Makes ATK's methods do what typings/ declares, where a typelib is wrong or node-gtk cannot carry a type.
import { lazy } from '../../gobject/functions'
import { checkBounds } from './bounds'
import { mendCalls } from './calls'
import { supplyNewer } from './newer'
import { joinOverloads } from './overloads'
import { mendReferences } from './references'
import { mendSignalMethods } from './signals'
import { mendStructs } from './structs'

export const mendMethods = lazy(() => {
  mendCalls()
  checkBounds()
  mendStructs()
  mendReferences()
  supplyNewer()
  joinOverloads()
  mendSignalMethods()
  return true
})
