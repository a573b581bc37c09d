// Each file here runs twice, as the vitest projects `gtk3` and `gtk4`, and must not ask which it is.
import { inject } from 'vitest'
import { useApp } from '../support/app'

export const useToolkit = () => useApp(inject('toolkit'))
