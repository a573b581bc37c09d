// What `#atk` resolves to at run time; typings/Atk-1.0.d.ts is its type.
import { requireNamespace } from '../gobject/namespaces'

export = requireNamespace<object>('Atk', '1.0')
