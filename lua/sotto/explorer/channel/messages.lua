-- Every message between the editor and the daemon. src/explorer/channel/ has the same two lists, with their fields.
local M = {}

---@class sotto.explorer.Delivery
---@field tries? integer To so many daemons at most. Without it, a message is lost unless one is running.
---@field holds? 'rows'|'operation' The keys that follow wait for its result: those of the tree, or all.
---@field is_news? boolean It is no request of the user's, so a daemon that is down must not nag.

---@type sotto.explorer.Delivery
local LOSSY = {}
-- One that has met two deaths may be their cause.
local KEPT = { tries = 2 }
local HELD = { tries = 2, holds = 'rows' }
local NEWS = { tries = 2, holds = 'rows', is_news = true }

---@type table<string, sotto.explorer.Delivery>
M.to_daemon = {
  start = LOSSY,
  reply = LOSSY,
  ping = KEPT,
  save = LOSSY,
  close = KEPT,

  show = HELD,
  hide = KEPT,
  painted = LOSSY,
  look = LOSSY,
  scheme = LOSSY,
  marks = LOSSY,
  enter = NEWS,
  cd = HELD,
  file_written = NEWS,
  came_back = NEWS,
  focused = LOSSY,

  transition = HELD,
  toggle_folder = HELD,
  filter = HELD,
  reveal = HELD,
  preview = KEPT,

  -- These may have been half done.
  operation = { tries = 1, holds = 'operation' },
  call = { tries = 1, holds = 'rows' },
  cancel = { tries = 1 },
}

---A request is replied to. So is a prompt, which also gets the keys that were typed ahead.
---@type table<string, 'notification'|'request'|'prompt'>
M.to_editor = {
  started = 'notification',
  served = 'notification',
  settle = 'notification',
  busy = 'notification',
  done = 'notification',
  snapshot = 'notification',
  say = 'notification',
  log = 'notification',

  paint = 'notification',
  decorate = 'notification',
  highlight = 'notification',
  point = 'notification',
  follow = 'notification',
  yank = 'notification',
  preview = 'notification',
  scan = 'request',
  drop_scan = 'notification',

  input = 'prompt',
  confirm = 'prompt',
  open_names = 'prompt',
  await_names = 'prompt',
  close_names = 'request',
  attention = 'request',
  key_for = 'request',

  hooks = 'request',
  mounts = 'request',
  living = 'request',
  saves = 'request',
  paths_beyond_ascii = 'request',

  begin = 'request',
  record = 'request',
  buffers = 'request',
  follow_files = 'request',
  finish = 'request',
  ended_runs = 'request',
  resume = 'request',

  servers = 'request',
  ask_server = 'request',
  stop_asking = 'request',
  keep_edits = 'request',
  edit = 'request',
}

return M
