-- What each action does that runs in the editor, because it needs a window or a prompt.
local api, fn = vim.api, vim.fn
local channel = require('sotto.explorer.channel')
local log = require('sotto.host.log')
local marks = require('sotto.explorer.state.marks')
local open = require('sotto.explorer.windows.open')
local paths = require('sotto.explorer.paths')
local prompt = require('sotto.explorer.keys.prompt')
local settings = require('sotto.explorer.settings')
local sidebar = require('sotto.explorer.windows.sidebar')
local snapshot = require('sotto.explorer.state.snapshot')

local RESIZE_COLUMNS = 10

---@type table<string, fun(target: sotto.explorer.Target)>
local M = {}

for _, place in ipairs({ 'primary', 'secondary', 'tertiary', 'v_split', 'h_split' }) do
  M[place] = function(target)
    if target.cursor.kind == 'folder' then
      return channel.send('toggle_folder', { path = target.cursor.path })
    end
    api.nvim_set_current_win(target.window)
    open.file(target.cursor, place)
  end
end

for name, motion in pairs({ page_up = 'k', page_down = 'j' }) do
  M[name] = function(target)
    local lines = vim.v.count1 * settings.current.options.page_increment
    api.nvim_win_call(target.window, function()
      vim.cmd('normal! ' .. lines .. motion)
    end)
  end
end

function M.cancel()
  channel.send('cancel', {})
end

function M.quit(target)
  if sidebar.is_alone() then
    sidebar.try('quit')
  else
    sidebar.close(target.window)
  end
end

function M.bigger(target)
  sidebar.widen(target.window, RESIZE_COLUMNS)
end

function M.smaller(target)
  sidebar.widen(target.window, -RESIZE_COLUMNS)
end

function M.change_dir(target)
  local row = target.cursor
  local folder = row.kind == 'folder' and row.path or paths.parent(row.path)
  if not pcall(api.nvim_set_current_dir, folder) then
    return log.say('cannot change to ' .. fn.strtrans(folder))
  end
  channel.send('cd', { cwd = paths.cwd() })
  log.say('the working folder is ' .. fn.strtrans(fn.fnamemodify(folder, ':~')), vim.log.levels.INFO)
end

function M.filter()
  prompt.for_text({ prompt = 'Filter: ', default = snapshot.glob }, function(glob)
    if glob then
      channel.send('filter', { glob = glob })
    end
  end)
end

function M.bookmark_goto()
  local letters = marks.bookmarks()
  local files = vim.tbl_keys(letters)
  if #files == 0 then
    return log.say('no file has a mark from A to Z', vim.log.levels.INFO)
  end
  table.sort(files, function(one, other)
    return letters[one] < letters[other]
  end)
  local function describe(path)
    return ('<%s> %s'):format(letters[path], fn.strtrans(fn.fnamemodify(path, ':~:.')))
  end
  local function choose(callback)
    vim.ui.select(files, { prompt = 'Go to a mark:', format_item = describe }, callback)
  end
  prompt.through_ui(choose, function(path)
    if path then
      channel.send('reveal', { path = path })
    end
  end)
end

function M.help(target)
  api.nvim_set_current_win(target.window)
  require('sotto.explorer.actions.help').show()
end

function M.preview(target)
  api.nvim_set_current_win(target.window)
  require('sotto.explorer.details.preview').toggle()
end

return M
