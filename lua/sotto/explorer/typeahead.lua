-- Holds keys back while their meaning depends on the daemon: the name after `a`, or `j` before the first rows.
-- Maps catch them, so the editor never waits.
local M = {}

local api, fn, uv = vim.api, vim.fn, vim.uv or vim.loop
local buffer = require('sotto.explorer.buffer')

---After this long, a key that leaves the tree is not kept waiting behind others.
local PATIENCE_MILLISECONDS = 1000
local DESCRIPTION = 'sotto: held until the tree answers'
local WAYS_OUT = { [':'] = true, ['<C-W>'] = true }
local EDITING_KEYS = { '<Space>', '<lt>', '<CR>', '<Esc>', '<BS>', '<C-U>', '<C-W>', '<Up>', '<Down>' }

---@class sotto.explorer.Hold
---@field ticket integer The serial of the message whose result is awaited.
---@field awaited 'rows'|'prompt'
---@field keys string
---@field since number
---@field displaced table[] The buffer's own maps.

---@type sotto.explorer.Hold?
local hold

---@param keys string
---@return string
local function termcodes(keys)
  return api.nvim_replace_termcodes(keys, true, true, true)
end

---No map can catch every character outside ASCII, so those that already wait are read here.
local function take_multibyte()
  while hold do
    local byte = fn.getchar(1)
    if type(byte) ~= 'number' or byte <= 0x80 then
      return
    end
    hold.keys = hold.keys .. termcodes(fn.getcharstr(0))
  end
end

---@param map table As `nvim_buf_get_keymap` gives it.
local function restore(map)
  local rhs = (map.rhs or ''):gsub('<[Ss][Ii][Dd]>', '<SNR>' .. map.sid .. '_')
  local options = { callback = map.callback, desc = map.desc }
  for _, flag in ipairs({ 'noremap', 'nowait', 'silent', 'expr', 'script' }) do
    options[flag] = map[flag] ~= 0
  end
  options.replace_keycodes = map.replace_keycodes == 1 or nil
  api.nvim_buf_set_keymap(buffer.number, 'n', map.lhs, rhs, options)
end

---@return string keys Those that were held.
local function stop()
  local ended = hold
  hold = nil
  if not (ended and buffer.exists()) then
    return ''
  end
  for _, map in ipairs(api.nvim_buf_get_keymap(buffer.number, 'n')) do
    if map.desc == DESCRIPTION then
      api.nvim_buf_del_keymap(buffer.number, 'n', map.lhs)
    end
  end
  vim.tbl_map(restore, ended.displaced)
  return ended.keys
end

---@param lhs string
local function catch(lhs)
  local is_way_out = WAYS_OUT[lhs] and (hold.keys == '' or uv.now() - hold.since > PATIENCE_MILLISECONDS)
  if is_way_out then
    hold.keys = ''
    return api.nvim_feedkeys(termcodes(lhs), 'ni', false)
  end
  hold.keys = hold.keys .. termcodes(lhs)
  take_multibyte()
end

---@param lhs string
local function set_trap(lhs)
  local function callback()
    catch(lhs)
  end
  api.nvim_buf_set_keymap(buffer.number, 'n', lhs, '', { nowait = true, desc = DESCRIPTION, callback = callback })
end

---@return table[] displaced
local function set_traps()
  local displaced, keys = {}, vim.list_slice(EDITING_KEYS)
  for byte = 0x21, 0x7e do
    table.insert(keys, string.char(byte))
  end
  for _, map in ipairs(api.nvim_buf_get_keymap(buffer.number, 'n')) do
    -- A click means nothing later, and <C-c> must stop an operation at once.
    if not (map.lhs:find('Mouse') or map.lhs == '<C-C>') then
      api.nvim_buf_del_keymap(buffer.number, 'n', map.lhs)
      table.insert(displaced, map)
      table.insert(keys, map.lhs:match('^<[^<>]+>') or map.lhs)
    end
  end
  vim.tbl_map(set_trap, keys)
  return displaced
end

---The message whose rows a search must wait for, and the keys that are mapped for that.
---@type { ticket: integer, keys: string[] }?
local guard

local function lift_guard()
  for _, lhs in ipairs(guard and buffer.exists() and guard.keys or {}) do
    pcall(api.nvim_buf_del_keymap, buffer.number, 'n', lhs)
  end
  guard = nil
end

---Any other key means the entry that is under the cursor now, but a search may be meant for rows that are yet to come.
---@param ticket integer
function M.hold_from_search(ticket)
  if guard then
    guard.ticket = ticket
  elseif buffer.is_current() and not hold then
    guard = { ticket = ticket, keys = {} }
    for _, lhs in ipairs({ '/', '?' }) do
      local function callback()
        M.hold(guard.ticket, 'rows')
        hold.keys = lhs .. hold.keys
      end
      if fn.maparg(lhs, 'n', false, true).buffer ~= 1 then
        table.insert(guard.keys, lhs)
        api.nvim_buf_set_keymap(buffer.number, 'n', lhs, '', { nowait = true, callback = callback })
      end
    end
  end
end

---@param ticket integer
---@param awaited 'rows'|'prompt'
function M.hold(ticket, awaited)
  if not buffer.exists() then
    return
  end
  lift_guard()
  hold = hold or { keys = '', since = uv.now(), displaced = set_traps() }
  hold.ticket = ticket
  hold.awaited = awaited
  if buffer.is_current() then
    take_multibyte()
  end
end

---@return 'rows'|'prompt'|nil
function M.awaited()
  return hold and hold.awaited
end

---Types the held keys again, unless the tree has been left meanwhile.
function M.release()
  local keys = stop()
  if keys ~= '' and buffer.is_current() then
    -- A macro that is being recorded has them already.
    api.nvim_feedkeys(keys, fn.reg_recording() == '' and 'it' or 'i', false)
  end
end

---Keys that were typed ahead wait for every row, as `G` must. With none held, the first screen is enough.
---@param tickets integer[]
---@param has_every_row boolean
function M.settle(tickets, has_every_row)
  if guard and has_every_row and vim.tbl_contains(tickets, guard.ticket) then
    lift_guard()
  elseif hold and vim.tbl_contains(tickets, hold.ticket) and (has_every_row or hold.keys == '') then
    M.release()
  end
end

---Drops the keys that were meant for a prompt which will never come.
function M.abandon_prompt()
  lift_guard()
  if M.awaited() == 'prompt' then
    stop()
  end
end

function M.abandon()
  lift_guard()
  stop()
end

return M
