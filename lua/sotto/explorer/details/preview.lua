-- The float that shows the start of the file at the cursor, and follows the cursor until it is put away.
local M = {}

local api, fn = vim.api, vim.fn
local buffer = require('sotto.explorer.view.buffer')
local channel = require('sotto.explorer.channel')
local float = require('sotto.explorer.windows.float')
local rows = require('sotto.explorer.view.rows')

---@type { path?: string, window?: integer, group: integer }?
local preview

local function close()
  if preview then
    api.nvim_del_augroup_by_id(preview.group)
    float.close(preview.window)
    preview = nil
  end
end

local function request()
  local path = rows.at(fn.line('.')).path
  if path ~= preview.path then
    preview.path = path
    channel.send('preview', { path = path, height = float.room_beside(0).height })
  end
end

function M.toggle()
  if preview then
    return close()
  end
  preview = { group = api.nvim_create_augroup('sotto.explorer.preview', {}) }
  api.nvim_create_autocmd('CursorMoved', { group = preview.group, buffer = buffer.number, callback = request })
  api.nvim_create_autocmd(
    { 'WinLeave', 'BufLeave' },
    { group = preview.group, buffer = buffer.number, callback = close }
  )
  request()
end

---@param content { path: string, lines: string[], isText: boolean }
function M.show(content)
  if not preview or preview.path ~= content.path then
    return
  end
  float.close(preview.window)
  local window, shown = float.open(content.lines, float.room_beside(0))
  preview.window = window
  -- A filetype would start plugins and language servers. Before 0.8 none can be found without setting it.
  if content.isText and fn.has('nvim-0.8') == 1 then
    local _, filetype = pcall(vim.filetype.match, { filename = content.path, buf = shown })
    vim.bo[shown].syntax = tostring(filetype):match('^[%w_.]+$') or ''
  end
end

return M
