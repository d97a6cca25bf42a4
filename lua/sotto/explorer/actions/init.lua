-- Every action of the tree. The maps, `g?`, the settings and the lists in the help all follow from this table.
local M = {}

---@class sotto.explorer.Action
---@field name string
---@field keys string[] Its default keys.
---@field help string
---@field runs sotto.explorer.Runner
---@field group string
---@field names? number How many names an operation asks for on one entry.
---@field asks_once? boolean However many entries it is typed on.
---@field is_motion? boolean It leaves Visual mode on.
---@field needs_no_tree? boolean

---Where the function of an action's name is: in `actions/editor.lua`, in src/explorer/actions/transitions.ts, or among
---the operations on files.
---@alias sotto.explorer.Runner 'editor'|'daemon'|'operation'

---In the order of `g?`.
---@type sotto.explorer.Action[]
M.list = {}
---@type table<string, sotto.explorer.Action?>
M.named = {}

---@type string
local group

---@param name string
---@param keys string[]
---@param runs sotto.explorer.Runner
---@param help string
---@param more? table The optional fields.
local function action(name, keys, runs, help, more)
  local defined = more or {}
  defined.name, defined.keys, defined.runs, defined.help, defined.group = name, keys, runs, help, group
  M.named[name] = defined
  table.insert(M.list, defined)
end

group = 'Opening'
action('primary', { '<CR>' }, 'editor', 'open a file or a folder')
action('secondary', { '<Tab>', '<2-LeftMouse>' }, 'editor', 'open, and stay in the tree')
action('tertiary', { '<M-CR>', '<MiddleMouse>' }, 'editor', 'open in a new tab')
action('v_split', { 'w' }, 'editor', 'open in a vertical split')
action('h_split', { 'W' }, 'editor', 'open in a horizontal split')
action('open_sys', { 'o' }, 'daemon', "open with the system's program")
action('collapse', { '<S-Tab>', '`' }, 'daemon', 'close the folder and all in it')
action('preview', { 'P' }, 'editor', 'show or hide the preview')

group = 'Changing files'
action('new', { 'a' }, 'operation', 'make a file, or a folder/', { names = 1, asks_once = true })
action('rename', { 'r' }, 'operation', 'rename', { names = 1 })
action('edit_names', { 'R' }, 'operation', 'edit the names in a buffer', { names = math.huge })
action('duplicate', { 'D' }, 'operation', 'copy in place', { names = 1 })
action('copy', { 'p' }, 'operation', 'copy the selection here')
action('cut', { 'x' }, 'operation', 'move the selection here')
action('link', { 'A' }, 'operation', 'link to the selection', { names = 1 })
action('new_link', { 'L' }, 'operation', 'make a link to any path', { names = 2, asks_once = true })
action('toggle_exec', { 'X' }, 'operation', 'make executable, or not')
action('trash', { 't' }, 'operation', 'move to the trash')
action('delete', { 'd' }, 'operation', 'delete')
action('undo', { 'g-' }, 'operation', 'undo a file operation', { needs_no_tree = true })
action('redo', { 'g+' }, 'operation', 'redo a file operation', { needs_no_tree = true })
action('cancel', { '<C-c>' }, 'editor', 'stop the running operations', { needs_no_tree = true })

group = 'Selecting and yanking'
action('select', { 's' }, 'daemon', 'select or deselect')
action('clear_selection', { 'S' }, 'daemon', 'clear the selection')
action('copy_name', { 'y' }, 'daemon', 'yank the name')
action('copy_basename', { 'Y' }, 'daemon', 'yank the whole path')
action('copy_relname', { '<C-y>' }, 'daemon', 'yank the path from the root')

group = 'Finding'
action('jump_to_current', { 'J' }, 'daemon', 'go to the current file')
action('bookmark_goto', { 'm' }, 'editor', 'go to a file with a mark A to Z')
action('filter', { 'f' }, 'editor', 'filter by a glob')
action('clear_filter', { 'F' }, 'daemon', 'clear the filter')
action('page_up', { '{' }, 'editor', 'go up a few lines', { is_motion = true })
action('page_down', { '}' }, 'editor', 'go down a few lines', { is_motion = true })
action('stat', { 'K' }, 'daemon', 'show the entry as ls -l does')

group = 'The root'
action('change_focus', { 'c' }, 'daemon', 'make this folder the root')
action('change_focus_up', { 'C' }, 'daemon', "make the root's parent the root")
action('change_dir', { 'b' }, 'editor', 'make this the working folder')
action('refocus', { '~' }, 'daemon', 'go back to the working folder')

group = 'Switches'
action('toggle_hidden', { '.' }, 'daemon', 'toggle hidden files')
action('toggle_follow', { 'u' }, 'daemon', 'toggle following the file')
action('toggle_follow_links', { 'U' }, 'daemon', 'toggle following links')
action('toggle_follow_ignore', { 'T' }, 'daemon', 'toggle following ignored files')
action('toggle_version_control', { 'i' }, 'daemon', "toggle git's marks")

group = 'The window'
action('bigger', { '+', '=' }, 'editor', 'widen it by ten columns')
action('smaller', { '-', '_' }, 'editor', 'narrow it by ten columns')
action('refresh', { '<C-r>' }, 'daemon', 'read everything again')
action('help', { 'g?' }, 'editor', 'list the keys in force')
action('quit', { 'q' }, 'editor', 'close the tree')

---@param name string That of no action.
---@return string message
function M.unknown(name)
  local nearest = require('sotto.host.schema').nearest(name, vim.tbl_keys(M.named))
  return ('unknown action "%s"; did you mean "%s"?'):format(name, nearest)
end

return M
