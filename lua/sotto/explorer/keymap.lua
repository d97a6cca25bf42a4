-- Every key of the tree: its name under `keymap`, its default, and what `g?` says of it.

---@class sotto.explorer.Key
---@field name string
---@field keys string[]
---@field help string

---@param name string
---@param keys string[]
---@param help string
---@return sotto.explorer.Key
local function key(name, keys, help)
  return { name = name, keys = keys, help = help }
end

---@type sotto.explorer.Key[]
return {
  key('primary', { '<CR>' }, 'open a file or a folder'),
  key('secondary', { '<Tab>', '<2-LeftMouse>' }, 'open, and stay in the tree'),
  key('tertiary', { '<M-CR>', '<MiddleMouse>' }, 'open in a new tab'),
  key('v_split', { 'w' }, 'open in a vertical split'),
  key('h_split', { 'W' }, 'open in a horizontal split'),
  key('open_sys', { 'o' }, "open with the system's program"),
  key('collapse', { '<S-Tab>', '`' }, 'close the folder and all in it'),
  key('preview', { 'P' }, 'show or hide the preview'),

  key('change_dir', { 'b' }, 'make this the working folder'),
  key('change_focus', { 'c' }, 'make this the root'),
  key('change_focus_up', { 'C' }, 'raise the root'),
  key('refocus', { '~' }, 'go back to the working folder'),

  key('jump_to_current', { 'J' }, 'go to the current file'),
  key('bookmark_goto', { 'm' }, 'go to a file with a mark'),
  key('stat', { 'K' }, 'show mode, size and time'),
  key('copy_name', { 'y' }, 'yank the name'),
  key('copy_basename', { 'Y' }, 'yank the whole path'),
  key('copy_relname', { '<C-y>' }, 'yank the path from the root'),
  key('filter', { 'f' }, 'filter by a glob'),
  key('clear_filter', { 'F' }, 'clear the filter'),

  key('select', { 's' }, 'select or deselect'),
  key('clear_selection', { 'S' }, 'clear the selection'),
  key('new', { 'a' }, 'make a file, or a folder/'),
  key('rename', { 'r' }, 'rename'),
  key('edit_names', { 'R' }, 'edit the names in a buffer'),
  key('duplicate', { 'D' }, 'duplicate'),
  key('copy', { 'p' }, 'copy the selection here'),
  key('cut', { 'x' }, 'move the selection here'),
  key('link', { 'A' }, 'link to the selection'),
  key('new_link', { 'L' }, 'make a link'),
  key('toggle_exec', { 'X' }, 'make executable, or not'),
  key('trash', { 't' }, 'move to the trash'),
  key('delete', { 'd' }, 'delete'),
  key('undo', { 'g-' }, 'undo a file operation'),
  key('redo', { 'g+' }, 'redo a file operation'),
  key('cancel', { '<C-c>' }, 'stop a file operation'),

  key('toggle_hidden', { '.' }, 'toggle hidden files'),
  key('toggle_follow', { 'u' }, 'toggle following the current file'),
  key('toggle_follow_links', { 'U' }, 'toggle following links'),
  key('toggle_follow_ignore', { 'T' }, 'toggle following ignored files'),
  key('toggle_version_control', { 'i' }, "toggle git's marks"),

  key('bigger', { '+', '=' }, 'widen the window'),
  key('smaller', { '-', '_' }, 'narrow the window'),
  key('refresh', { '<C-r>' }, 'read everything again'),
  key('help', { 'g?' }, 'show these keys'),
  key('quit', { 'q' }, 'close the tree'),
}
