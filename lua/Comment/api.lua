-- Comment.nvim's API.
local M = { insert = {} }

local CMODES = { toggle = 0, comment = 1, uncomment = 2 }
local CTYPES = { linewise = 1, blockwise = 2 }

---@param cmode integer
---@param ctype integer
---@return table functions Callable, with a motion and a configuration.
local function family(cmode, ctype)
  local function operate(motion, config)
    require('Comment.opfunc').opfunc(motion, config, cmode, ctype)
  end
  local function count(lines, config)
    require('Comment.opfunc').count(tonumber(lines), config, cmode, ctype)
  end
  local functions = { count = count }
  function functions.current(_, config)
    operate(nil, config)
  end
  function functions.count_repeat(_, lines, config)
    count(lines, config)
  end
  return setmetatable(functions, {
    __call = function(_, motion, config)
      operate(motion, config)
    end,
  })
end

-- The names with underscores are those from before the original's version 0.7.
for action, cmode in pairs(CMODES) do
  M[action] = {}
  for name, ctype in pairs(CTYPES) do
    local functions = family(cmode, ctype)
    M[action][name] = functions
    M[('%s_%s_op'):format(action, name)] = function(motion, config)
      functions(motion, config)
    end
    M[('%s_%s_count'):format(action, name)] = function(config)
      functions.count(nil, config)
    end
    M[('%s_current_%s_op'):format(action, name)] = functions.current
    M[('%s_current_%s'):format(action, name)] = function(config)
      functions.current(nil, config)
    end
  end
end

for name, ctype in pairs(CTYPES) do
  M.insert[name] = {}
  for _, place in ipairs({ 'above', 'below', 'eol' }) do
    M.insert[name][place] = function(config)
      require('Comment.extra')['insert_' .. place](ctype, config)
    end
    M[('insert_%s_%s'):format(name, place)] = M.insert[name][place]
  end
end

---The function of this module with a dotted name. Every one of them keeps marks and jumps in place.
---@param name string
---@return fun(motion?: string)
function M.locked(name)
  return function(motion)
    local found = M
    for key in tostring(name):gmatch('[^.]+') do
      found = type(found) == 'table' and found[key] or nil
    end
    if found == M or not vim.is_callable(found) then
      return require('sotto.host.log').fail(
        ('Comment.api has no "%s"; write a name like "toggle.linewise"'):format(name)
      )
    end
    found(motion)
  end
end

---The right-hand side of an expression map that runs a function of this module as an operator.
---@param name string
---@param keys? string Such as `g@` or `g@$`.
---@return fun(): string
function M.call(name, keys)
  return function()
    require('sotto.compat.comment').operate(M.locked(name))
    return keys or 'g@'
  end
end

return M
