-- The line to the explorer's daemon. Nothing here waits, and what a dead daemon left unserved goes to the next.
local M = {}

local api = vim.api
local buffer = require('sotto.explorer.buffer')
local holds = require('sotto.explorer.holds')
local launch = require('sotto.explorer.launch')
local log = require('sotto.host.log')
local typeahead = require('sotto.explorer.typeahead')

---A daemon that owes an answer and is silent for this many seconds has hung.
local PATIENCE = 5
---A daemon that has lived this long, or has served a key, is not in a loop of crashes.
local PROBATION_MILLISECONDS = 3000

---These are no requests of the user's, so a daemon that is down must not nag.
local IS_NEWS = { enter = true, file_written = true, came_back = true }

---Changes whenever a process starts or ends.
M.life = 0
---Whether a window shows the tree, so that a dead daemon must be replaced at once.
M.is_needed = false
---The filter in force.
---@type string?
M.glob = nil

---What the next daemon needs to carry on. Only the daemon reads it.
---@type string?
local memory
---@type { method: string, message: table, tries: integer }[]
local unserved = {}
local serial = 0
local silent_seconds, patience, is_timing = 0, PATIENCE, false
local daemon

---@param method string
---@param message table
function M.tell(method, message)
  daemon:notify(method, message)
end

---@param letter { method: string, message: table, tries: integer }
local function dispatch(letter)
  if letter.method == 'show' then
    letter.message.buffer = buffer.number or 0
    letter.message.rows = buffer.exists() and api.nvim_buf_line_count(buffer.number) or 0
  end
  if daemon:notify(letter.method, letter.message) then
    letter.tries = letter.tries + 1
  end
end

---Counts seconds in which the editor was free to listen, since a busy editor is no fault of the daemon's.
local function time_silence()
  local state = daemon:status().state
  is_timing = (#unserved > 0 or holds.any()) and (state == 'running' or state == 'starting')
  if not is_timing then
    return
  end
  vim.defer_fn(time_silence, 1000)
  if #unserved == 0 then
    M.send('ping', {})
  end
  -- A first start may have to compile.
  silent_seconds = silent_seconds + (state == 'running' and 1 or 0.2)
  if silent_seconds > patience then
    -- It may only have been slow, and must get further the next time.
    patience = 2 * patience
    log.say('the explorer gave no answer, and is started again')
    daemon:restart()
  end
end

local function watch()
  if not is_timing then
    silent_seconds = 0
    time_silence()
  end
end

local function on_start()
  M.life = M.life + 1
  silent_seconds = 0
  M.tell('start', launch.greeting(M.life, memory))
  vim.tbl_map(dispatch, unserved)
  watch()
  local life = M.life
  vim.defer_fn(function()
    if life == M.life then
      daemon.deaths = 0
    end
  end, PROBATION_MILLISECONDS)
end

---@param tickets integer[]
local function lose(tickets)
  vim.tbl_map(holds.lose, tickets)
  typeahead.wait_soon()
end

local function start()
  if vim.v.exiting == vim.NIL then
    daemon:start()
  end
  if daemon:status().state == 'failed' then
    lose(vim.tbl_map(function(letter)
      return letter.message.serial
    end, unserved))
    unserved = {}
    holds.remove_rows()
  end
end

local function on_stop()
  M.life = M.life + 1
  local kept, is_kept, lost = {}, {}, {}
  for _, letter in ipairs(unserved) do
    -- An operation may be half done, and a message that has met two deaths may be their cause.
    if letter.tries == 0 or (letter.method ~= 'press' and letter.tries < 2) then
      table.insert(kept, letter)
      is_kept[letter.message.serial] = true
    elseif letter.method ~= 'press' then
      table.insert(lost, letter.message.serial)
    end
  end
  unserved = kept
  local cut_short = vim.tbl_filter(function(ticket)
    return not is_kept[ticket]
  end, holds.operations())
  lose(vim.list_extend(lost, cut_short))
  if #cut_short > 0 and vim.v.exiting == vim.NIL then
    log.say('the explorer ended; type <Esc> to go on')
  end
  local operations = package.loaded['sotto.explorer.operations']
  if operations then
    operations.interrupted()
  end
  if M.is_needed then
    vim.schedule(start)
  end
end

daemon = require('sotto.host.daemon').new({
  name = 'explorer',
  main = 'src/explorer/main.ts',
  config = require('sotto.config'),
  permissions = launch.permissions,
  on_start = on_start,
  on_stop = on_stop,
})
M.daemon = daemon

---Sends a message that must be served, by this daemon or the next.
---@param method string
---@param message table
function M.send(method, message)
  serial = serial + 1
  message.serial = serial
  local status = daemon:status()
  if status.state == 'failed' then
    return not IS_NEWS[method] and log.say(status.error)
  elseif status.state == 'stopped' then
    -- Opening the window and starting a process in one turn would stall the editor for longer than a frame.
    vim.defer_fn(start, 1)
  end
  table.insert(unserved, { method = method, message = message, tries = 0 })
  dispatch(unserved[#unserved])
  watch()
end

---As `send`, and holds the keys that follow until the result is in the buffer. The caller sees to the wait.
---@param method string
---@param message table
---@param names? number How many names an operation may ask for.
function M.send_and_hold(method, message, names)
  message.holds_keys = true
  M.send(method, message)
  local is_down = daemon:status().state == 'failed'
  if method == 'press' or not is_down then
    holds.add(serial, { kind = method == 'press' and 'operation' or 'rows', names = names })
  end
  if is_down then
    holds.lose(serial)
  end
end

function M.heard()
  silent_seconds = 0
end

---@param last integer The serial of the last message that has been served.
function M.served(last)
  while unserved[1] and unserved[1].message.serial <= last do
    if table.remove(unserved, 1).method == 'key' then
      daemon.deaths = 0
      patience = PATIENCE
    end
  end
end

---@param news { memory: string, glob?: string }
function M.remember(news)
  memory = news.memory
  M.glob = news.glob
end

local group = api.nvim_create_augroup('sotto.explorer.link', {})
api.nvim_create_autocmd('User', {
  group = group,
  pattern = 'CHADSave',
  callback = function()
    M.tell('save', {})
  end,
})
api.nvim_create_autocmd('VimLeavePre', {
  group = group,
  callback = function()
    if daemon:status().state ~= 'running' then
      return
    end
    -- The daemon saves the session, and stops its operations with every file whole.
    M.send('close', {})
    local is_closed = vim.wait(1500, function()
      return #unserved == 0
    end, 5)
    if not is_closed then
      daemon:stop()
    end
  end,
})

return M
