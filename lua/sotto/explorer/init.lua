-- The explorer's front: showing the tree, and the settings that come with each showing.
local M = {}

local api, fn, uv = vim.api, vim.fn, vim.uv or vim.loop
local buffer = require('sotto.explorer.view.buffer')
local channel = require('sotto.explorer.channel')
local holds = require('sotto.explorer.keys.holds')
local log = require('sotto.host.log')
local maps = require('sotto.explorer.actions.maps')
local marks = require('sotto.explorer.state.marks')
local open = require('sotto.explorer.windows.open')
local paths = require('sotto.explorer.paths')
local presence = require('sotto.explorer.state.presence')
local settings = require('sotto.explorer.settings')
local sidebar = require('sotto.explorer.windows.sidebar')

-- From now on, what each buffer reads and writes is noted, so that a rename need not compare its text.
require('sotto.explorer.operations.buffers.versions')

---@class sotto.ExploreOptions
---@field path? string A folder to make the root, or a file to reveal.
---@field version_ctl? boolean Makes the top of the repository the root.
---@field focus? boolean Whether to enter the tree. Without this or another option, an open tree is closed.
---@field toggle? boolean Whether an open tree is closed, whatever the other options.

local function apply_settings()
  maps.apply()
  for _, id in ipairs(buffer.windows()) do
    api.nvim_win_call(id, sidebar.apply_options)
  end
end

---A tree that is shown starts it again.
local function end_daemon_when_idle()
  if channel.is_working() then
    return vim.defer_fn(end_daemon_when_idle, 50)
  end
  channel.daemon:reset()
end

---Takes up new settings, if there are any.
function M.configure()
  local has_changed, concerns_daemon = settings.refresh()
  if concerns_daemon then
    end_daemon_when_idle()
  end
  if has_changed and buffer.exists() then
    apply_settings()
  end
end

---@param root? string
local function create_buffer(root)
  holds.remove_rows()
  buffer.create(root or paths.cwd() or paths.absolute('~'))
  apply_settings()
  local number = buffer.number
  local function on(events, callback)
    api.nvim_create_autocmd(events, { buffer = number, callback = callback })
  end
  on('BufWinEnter', sidebar.apply_options)
  on({ 'BufWinEnter', 'BufWinLeave' }, vim.schedule_wrap(presence.check))
  -- `:edit` and `:bdelete` empty the buffer, so its rows can no longer be trusted.
  on('BufUnload', function()
    if buffer.number == number then
      buffer.number = nil
    end
    vim.schedule(function()
      pcall(api.nvim_buf_delete, number, { force = true })
      presence.check()
    end)
  end)
end

---Brings the tree back in the windows where `:mksession` has saved it.
function M.revive()
  M.configure()
  local filetype = fn.getbufvar(buffer.NAME, '&filetype')
  if not buffer.exists() or #buffer.windows() == 0 then
    create_buffer()
    vim.bo[buffer.number].filetype = filetype == 'CHADTree' and filetype or 'sotto-explorer'
    presence.check()
  end
end

---@param options sotto.ExploreOptions Checked.
---@param filetype string
function M.explore(options, filetype)
  local path, problem
  if options.path then
    path, problem = paths.given(options.path)
  end
  if problem then
    return log.fail(problem)
  elseif path and not uv.fs_lstat(path) then
    return log.fail('no such file or folder: ' .. fn.strtrans(options.path))
  end
  local shown, origin = sidebar.find(), api.nvim_get_current_win()
  local is_bare = not path and not options.version_ctl and options.focus == nil
  if shown and (options.toggle or (is_bare and options.toggle == nil)) then
    return sidebar.close(shown)
  end
  local showing = {
    current = marks.path_of(api.nvim_get_current_buf()),
    path = path,
    is_folder = path and fn.isdirectory(path) == 1,
    version_ctl = options.version_ctl,
  }
  open.note_visit()
  if not buffer.exists() then
    create_buffer(showing.is_folder and path or nil)
    shown = sidebar.find()
  end
  if not shown and not sidebar.open() then
    return
  end
  if vim.bo[buffer.number].filetype ~= filetype then
    api.nvim_win_call(sidebar.find(), function()
      vim.bo.filetype = filetype
    end)
  end
  api.nvim_set_current_win(options.focus == false and origin or sidebar.find())
  presence.show(showing)
end

return M
