// What ../describe.ts loads once an app describes a widget or announces something.
export { checkAnnouncement, reportTableChange, reportTextEdit } from '../../description/tree/reports'
export { announceFrom } from './announce'
export { described } from './classes'
export { describeClass, describeWidget, attachmentOf } from './widget-class'
