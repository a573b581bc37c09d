// The x11 package has no declarations. These cover the part that the kit uses.
declare module 'x11' {
  import type { EventEmitter } from 'node:events'
  import type { Socket } from 'node:net'

  export type Callback<T> = (error: Error | null | undefined, result: T) => unknown

  export interface XEvent {
    name: string
    wid: number
    overrideRedirect?: boolean
    data?: number[]
  }

  export interface XTest {
    KeyPress: number
    KeyRelease: number
    ButtonPress: number
    ButtonRelease: number
    MotionNotify: number
    FakeInput(type: number, detail: number, delay: number, root: number, x: number, y: number): void
  }

  export interface XClient extends EventEmitter {
    stream?: Socket
    atoms: Record<string, number>
    require(extension: 'xtest', done: Callback<XTest>): void
    InternAtom(onlyIfExists: boolean, name: string, done: Callback<number>): void
    QueryTree(window: number, done: Callback<{ parent: number; children: number[] }>): void
    GetWindowAttributes(window: number, done: Callback<{ mapState: number; overrideRedirect: number }>): void
    GetGeometry(window: number, done: Callback<{ width: number; height: number }>): void
    TranslateCoordinates(
      from: number,
      to: number,
      x: number,
      y: number,
      done: Callback<{ destX: number; destY: number }>,
    ): void
    GetProperty(
      remove: 0,
      window: number,
      atom: number,
      type: 0,
      offset: 0,
      length: number,
      done: Callback<{ data: Buffer }>,
    ): void
    GetImage(
      format: 2,
      window: number,
      x: number,
      y: number,
      width: number,
      height: number,
      planes: number,
      done: Callback<{ data: Buffer }>,
    ): void
    QueryPointer(window: number, done: Callback<{ keyMask: number }>): void
    GrabPointer(
      window: number,
      ownerEvents: 0,
      mask: 0,
      pointerMode: 1,
      keyboardMode: 1,
      confineTo: 0,
      cursor: 0,
      time: 0,
      done: Callback<number>,
    ): void
    UngrabPointer(time: 0): void
    GetInputFocus(done: Callback<{ focus: number }>): void
    GetKeyboardMapping(first: number, count: number, done: Callback<number[][]>): void
    ChangeKeyboardMapping(first: number, keysymsPerKey: number, keysyms: number[]): void
    ChangeWindowAttributes(window: number, values: { eventMask: number }): void
    SetInputFocus(window: number, revertTo: number): void
    RaiseWindow(window: number): void
    SendEvent(window: number, propagate: 0, mask: number, event: Buffer): void
  }

  export interface XDisplay {
    client: XClient
    min_keycode: number
    max_keycode: number
    screen: { root: number; pixel_width: number; pixel_height: number }[]
  }

  export interface ClientOptions {
    display: string
    shm: false
    auth?: { name: string; data: string }
  }

  export function createClient(options: ClientOptions, done: Callback<XDisplay>): XClient
}
