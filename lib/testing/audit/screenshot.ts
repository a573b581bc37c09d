// The audit's screenshot, with each finding outlined and numbered.
import type { Application } from '../../atspi/application'
import type { Rectangle } from '../../atspi/geometry'
import type { SnapshotNode } from '../../atspi/snapshot-node'
import { quoted } from '../../common/printable'
import type { Session } from '../desktop/session'
import { areaAround, placeOf } from '../locators/placement'
import { isShown } from '../locators/visibility'
import type { Colour, Picture, Screen } from '../screen/screen'

const red: Colour = [0xe0, 0x00, 0x30]
const white: Colour = [0xff, 0xff, 0xff]
const thickness = 3
const dot = 2

// The font: each digit is five rows of three dots, written with one octal digit to a row.
const digitDots = ['75557', '26227', '71747', '71717', '55711', '74717', '74757', '71111', '75757', '75717']

function drawOutline(picture: Picture, { x, y, width, height }: Rectangle): void {
  for (const top of [y, y + height - thickness]) picture.fill({ x, y: top, width, height: thickness }, red)
  for (const left of [x, x + width - thickness]) picture.fill({ x: left, y, width: thickness, height }, red)
}

/** Draws a number on a tag, and gives the tag's width. */
function drawTag(picture: Picture, x: number, y: number, number: number): number {
  const digits = [...String(number)]
  const width = (digits.length * 4 + 3) * dot
  picture.fill({ x, y, width, height: 8 * dot }, red)
  digits.forEach((digit, place) => {
    for (const [row, bits] of [...(digitDots[Number(digit)] ?? '')].entries()) {
      for (const column of [0, 1, 2].filter((each) => Number(bits) & (4 >> each))) {
        picture.fill(
          { x: x + (place * 4 + column + 2) * dot, y: y + (row + 1.5) * dot, width: dot, height: dot },
          white,
        )
      }
    }
  })
  return width
}

/** Saves a picture of an app's windows with each of these nodes outlined, and numbered from 1. */
export async function saveMarkedPicture(
  nodes: SnapshotNode[],
  application: Application,
  screen: Screen,
  path: string,
  session?: Session,
): Promise<void> {
  const windows = await screen.windowsOf(application)
  const [front] = windows.filter(({ isPopup }) => !isPopup)
  if (!front) {
    const fix = 'an app on Wayland cannot be pictured, so launch it privately with -- COMMAND'
    throw new Error(`The app ${quoted(application.name)} has no window on the X display; ${fix}`)
  }
  // On a shared screen, only the app's own window is ours to picture.
  const picture = session
    ? await session.capture(front, areaAround(front, windows))
    : await screen.capture(front, front.bounds, async () => {})
  const places = await Promise.all(
    nodes.map(async (node) =>
      (await isShown(node, application)) ? placeOf(node, screen, application) : undefined,
    ),
  )
  const boxes = places.map((place) =>
    (session ? place?.window.space === front.space : place?.window.id === front.id)
      ? place?.visible
      : undefined,
  )
  for (const box of boxes) if (box) drawOutline(picture, box)
  const widthTaken = new Map<string, number>()
  boxes.forEach((box, index) => {
    if (!box) return
    const taken = widthTaken.get(`${box.x},${box.y}`) ?? 0
    widthTaken.set(`${box.x},${box.y}`, taken + 1 + drawTag(picture, box.x + taken, box.y, index + 1))
  })
  await picture.toPng(path)
}
