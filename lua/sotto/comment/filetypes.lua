-- The marker table, for what must not wait for the daemon.
local M = {}

local config = require('sotto.config')
local deps = require('sotto.host.deps')

local markers

---@return table<string, string|table>
function M.markers()
  markers = markers or vim.json.decode(deps.read(deps.root .. '/grammars/markers.json'))
  return markers
end

---Every filetype that has markers, the user's included.
---@return string[]
function M.names()
  return vim.fn.sort(vim.tbl_keys(vim.tbl_extend('force', M.markers(), config.defined, config.current.languages)))
end

return M
