// What a screen reader is told about the mixer. GTK 3 and GTK 4 take it unchanged.
import type { Description, Part } from 'gtk-access/gtk3'
import { type Channel, decibels, type Panel, step } from './model'

interface PanelWidget {
  readonly view: { readonly panel: Panel }
}

type ChannelOf = (widget: PanelWidget) => Channel

/** Not a percentage, which a recent Orca adds by itself. */
function spokenLevel(level: number): string {
  return level === 0 ? 'silent' : `${decibels(level).toFixed(1).replace('-', 'minus ')} decibels`
}

function dial(channelOf: ChannelOf): Part<PanelWidget> {
  return {
    role: 'slider',
    name() {
      return `${channelOf(this).name} volume`
    },
    value: {
      min: 0,
      max: 100,
      step,
      get() {
        return channelOf(this).level
      },
      set(level) {
        this.view.panel.turnTo(channelOf(this), level)
      },
      text: spokenLevel,
    },
  }
}

function muteButton(channelOf: ChannelOf): Part<PanelWidget> {
  return {
    role: 'button',
    name() {
      return `Mute ${channelOf(this).name}`
    },
    states: {
      pressed() {
        return channelOf(this).muted
      },
    },
    actions: [
      {
        name: 'click',
        description: 'Mutes or unmutes the channel',
        keys: { mnemonic: 'm' },
        run() {
          this.view.panel.toggleMute(channelOf(this))
        },
      },
    ],
  }
}

const activeChannel: ChannelOf = ({ view }) => view.panel.active.channel

/** The standard keys, and one of the app's own. */
const withKeys: Description<PanelWidget> = {
  keyboard: true,
  keys: {
    M() {
      this.view.panel.toggleMute(activeChannel(this))
    },
  },
}

/** A canvas with one control is that control. */
export const dialDescription: Description<PanelWidget> = { ...dial(activeChannel), ...withKeys }
export const muteDescription: Description<PanelWidget> = { ...muteButton(activeChannel), ...withKeys }

/** A canvas with several is a group of parts. Tab visits each, and so do Left and Right. */
export const stripsDescription: Description<PanelWidget> = {
  role: 'group',
  name: 'Channels',
  ...withKeys,
  children() {
    return this.view.panel.controls.map(({ kind, channel, bounds }) => ({
      ...(kind === 'dial' ? dial : muteButton)(() => channel),
      key: `${channel.name} ${kind}`,
      bounds,
    }))
  },
  activeChild() {
    return this.view.panel.activeIndex
  },
  setActiveChild(index) {
    this.view.panel.activate(index)
  },
}
