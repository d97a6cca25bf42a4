-- Opens a file from the tree. The daemon has no part in it, so the keys typed next reach the file.
local M = {}

local api, fn, uv = vim.api, vim.fn, vim.uv or vim.loop
local answer = require('sotto.explorer.keys.answer')
local buffer = require('sotto.explorer.view.buffer')
local channel = require('sotto.explorer.channel')
local gate = require('sotto.explorer.keys.gate')
local log = require('sotto.host.log')
local paths = require('sotto.explorer.paths')
local settings = require('sotto.explorer.settings')
local sidebar = require('sotto.explorer.windows.sidebar')

---@alias sotto.explorer.Place 'primary'|'secondary'|'tertiary'|'v_split'|'h_split'

local SPLITS = { v_split = 'vertical sbuffer', h_split = 'sbuffer' }

---True while a file is being opened, whose buffer may have another name than its entry, behind a link.
M.is_opening = false

local visits = 0

function M.note_visit()
  visits = visits + 1
  vim.w.sotto_visit = visits
end

---@param id integer
---@return boolean
local function takes_files(id)
  local shown = api.nvim_win_get_buf(id)
  local is_special = vim.wo[id].previewwindow or vim.bo[shown].buftype == 'quickfix' or sidebar.is_floating(id)
  return shown ~= buffer.number and not is_special and fn.getwinvar(id, '&winfixbuf') ~= 1
end

---A window of this tab that shows the buffer, or else the last one used.
---@param file integer
---@return integer?
local function window_for(file)
  local best, best_rank = nil, -1
  for _, id in ipairs(vim.tbl_filter(takes_files, api.nvim_tabpage_list_wins(0))) do
    local rank = fn.getwinvar(id, 'sotto_visit', 0) + (api.nvim_win_get_buf(id) == file and visits + 1 or 0)
    if rank > best_rank then
      best = id
      best_rank = rank
    end
  end
  return best
end

---@return boolean
local function would_lose_edits()
  local is_kept = vim.o.hidden or vim.bo.bufhidden == 'hide' or #fn.win_findbuf(api.nvim_get_current_buf()) > 1
  return vim.bo.modified and not is_kept
end

---@param command string
---@param file integer
local function run(command, file)
  local switchbuf = vim.o.switchbuf
  vim.o.switchbuf = ''
  sidebar.try(command .. ' ' .. file)
  vim.o.switchbuf = switchbuf
end

---As `:edit` does, leaves no empty buffer without a name in the list.
---@param old integer
local function wipe_if_blank(old)
  local is_plain = api.nvim_buf_is_loaded(old) and vim.bo[old].buftype == '' and not vim.bo[old].modified
  if is_plain and api.nvim_buf_get_name(old) == '' and #fn.win_findbuf(old) == 0 then
    api.nvim_buf_delete(old, {})
  end
end

---@param file integer
---@param place sotto.explorer.Place
local function show(file, place)
  local tree, target = api.nvim_get_current_win(), window_for(file)
  if place == 'tertiary' then
    run('tab sbuffer', file)
  elseif not target then
    local far_side = settings.current.view.open_direction == 'left' and 'botright' or 'topleft'
    run(far_side .. ' vertical sbuffer', file)
    api.nvim_win_set_width(tree, sidebar.width())
  else
    api.nvim_set_current_win(target)
    local before = api.nvim_get_current_buf()
    if SPLITS[place] or api.nvim_get_current_buf() ~= file then
      run(SPLITS[place] or would_lose_edits() and 'sbuffer' or 'buffer', file)
      wipe_if_blank(before)
    end
  end
end

---Gives the current window back to the tree, and shows its buffer where a file from the tree would open.
function M.pass_on()
  local file, view, bufhidden = api.nvim_get_current_buf(), fn.winsaveview(), vim.bo.bufhidden
  vim.bo[file].bufhidden = 'hide'
  vim.cmd('keepalt keepjumps buffer ' .. buffer.number)
  show(file, 'primary')
  vim.bo[file].bufhidden = bufhidden
  if api.nvim_get_current_buf() == file then
    fn.winrestview({ lnum = view.lnum, col = view.col })
  end
end

---@param entry sotto.explorer.Row
---@return string? refusal
local function refusal_of(entry)
  local stat = uv.fs_stat(entry.path)
  if not stat then
    return uv.fs_lstat(entry.path) and 'is a broken link' or 'no longer exists'
  elseif entry.kind == 'barred' then
    return 'is a link, and follow_links is off'
  end
  -- Reading a FIFO or a device could block the editor for good.
  return stat.type ~= 'file' and ('is not a regular file (%s)'):format(stat.type) or nil
end

---@param media_type string
---@param name string
---@return boolean
local function confirms(media_type, name)
  local question = (' is %s. Open it? (y/n)'):format(media_type)
  local shown = fn.strcharpart(name, 0, math.max(1, math.floor((vim.v.echospace - #question) / 2)))
  api.nvim_echo({ { (#shown < #name and shown .. '…' or name) .. question, 'Question' } }, false, {})
  local is_yes = answer.yes_or_no()
  api.nvim_echo({ { '' } }, false, {})
  return is_yes
end

---@param path string
---@return integer
local function buffer_of(path)
  local file = fn.bufadd(paths.to_editor(path))
  vim.bo[file].buflisted = true
  return file
end

---@param entry sotto.explorer.Row
---@param place sotto.explorer.Place
function M.file(entry, place)
  local name, refusal = fn.strtrans(paths.name(entry.path)), refusal_of(entry)
  if refusal then
    return log.say(name .. ' ' .. refusal)
  elseif entry.kind:find('/') and not confirms(entry.kind, name) then
    return log.say(name .. ' was not opened; only y opens it', vim.log.levels.INFO)
  end
  local tree = api.nvim_get_current_win()
  M.is_opening = true
  local ok, failure = pcall(show, buffer_of(entry.path), place)
  M.is_opening = false
  assert(ok, failure)
  gate.note_file_entered()
  channel.send('enter', { path = entry.path })
  if not api.nvim_win_is_valid(tree) then
    return
  elseif place == 'secondary' then
    api.nvim_set_current_win(tree)
  elseif settings.current.options.close_on_open and api.nvim_get_current_win() ~= tree then
    api.nvim_win_close(tree, false)
  end
end

return M
