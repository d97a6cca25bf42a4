-- What the adapters' `setup()` functions share.
local M = {}

local config = require('sotto.config')

---Options that the originals lack, and that an adapter therefore takes over from an earlier `setup()`.
local OWN =
  { 'hooks', 'languages', 'deno', 'timeout', 'start', 'col', 'fallback', 'advance', 'reselect', 'explorer', 'regions' }

---Calls sotto's `setup()` with an adapter's options.
---@param options sotto.Options
---@param given table What the user passed to the adapter, which may hold options of sotto's own.
function M.setup(options, given)
  for _, key in ipairs(OWN) do
    options[key] = given[key] or config.current[key]
  end
  require('sotto').setup(options)
end

---@param given any
---@return table
function M.checked(given)
  if given ~= nil and type(given) ~= 'table' then
    require('sotto.host.log').fail(('setup() takes a table, not a %s'):format(type(given)))
    return {}
  end
  return given or {}
end

return M
