-- The Lua API. `:help sotto-api` describes it; every other module under `sotto.` is private.
local M = {}

---@param options? sotto.Options
function M.setup(options)
  local config = require('sotto.config')
  local problems = config.set(options)
  require('sotto.maps').apply(config.current)
  local daemon = package.loaded['sotto.daemon']
  if daemon then
    daemon.reconfigure()
  end
  if config.current.start == 'idle' then
    vim.defer_fn(function()
      if config.current.start == 'idle' then
        require('sotto.daemon').start()
      end
    end, 20)
  end
  if #problems > 0 then
    require('sotto.log').fail(table.concat(problems, '\nsotto: '))
  end
end

---Blocks until the dependencies are in place.
---@return boolean ok
---@return string? failure
function M.install()
  return require('sotto.daemon').install(false, true)
end

---@return sotto.Status
function M.status()
  return require('sotto.daemon').status()
end

for _, action in ipairs({ 'toggle', 'comment', 'uncomment', 'invert', 'duplicate' }) do
  ---@param options? sotto.ActionOptions
  ---@return boolean done
  M[action] = function(options)
    return require('sotto.command').act(action, options or {})
  end
end

---The keys of an operator, for an expression map.
---@param action sotto.Action
---@param options? sotto.OperatorOptions
---@return string
function M.operator(action, options)
  options = options or {}
  local operation = require('sotto.command').operation(action, options, 'current')
  return operation and require('sotto.operator').begin(operation, options.current) or ''
end

---Opens a comment and starts typing in it.
---@param place 'above'|'below'|'eol'
---@param options? sotto.ActionOptions
function M.insert(place, options)
  local operation = require('sotto.command').operation('comment', options or {})
  if not vim.tbl_contains({ 'above', 'below', 'eol' }, place) then
    require('sotto.log').fail(('insert() takes "above", "below" or "eol", not %s'):format(vim.inspect(place)))
  elseif operation then
    operation.insert = place
    require('sotto.insert').start(operation)
  end
end

---Selects the comment at the cursor.
---@param options? { inner?: boolean }
---@return boolean found
function M.select(options)
  return require('sotto.textobject').select(options and options.inner == true and 'inner' or 'around')
end

return M
