-- The Lua API. `:help sotto-api` describes it; every other module under `sotto.` is private.
---@class sotto
---@field explorer sotto.explorer.Api
local M = {}

---Loads nothing for a person who has never asked for the explorer.
---@param option boolean|table|nil
local function configure_explorer(option)
  if package.loaded['sotto.explorer'] then
    require('sotto.explorer').configure()
  elseif type(option) == 'table' then
    require('sotto.explorer.settings').refresh()
  end
  if option then
    require('sotto.explorer.windows.netrw').start()
  elseif package.loaded['sotto.explorer.windows.netrw'] then
    require('sotto.explorer.windows.netrw').stop()
  end
end

---A person who asks for the explorer and for no comment key gets no comment daemon until they use one.
---@param options sotto.Options
---@return boolean
local function starts_when_idle(options)
  local only_explores = options.explorer and options.mappings == false and not options.preset
  return options.start == 'idle' and not only_explores
end

---@param options? sotto.Options
function M.setup(options)
  local config = require('sotto.config')
  local problems = config.set(options)
  local maps = require('sotto.maps')
  maps.plugs()
  maps.clear()
  if config.current.preset then
    require('sotto.compat.tcomment').apply(config.current)
  else
    maps.apply(config.current)
  end
  local daemon = package.loaded['sotto.comment.daemon']
  if daemon then
    daemon.reconfigure()
  end
  if starts_when_idle(config.current) then
    vim.defer_fn(function()
      if starts_when_idle(config.current) then
        require('sotto.comment.daemon').process:start()
      end
    end, 20)
  end
  configure_explorer(config.current.explorer)
  if #problems > 0 then
    require('sotto.host.log').fail(table.concat(problems, '\nsotto: '))
  end
end

---Blocks until the dependencies are in place.
---@return boolean ok
---@return string? failure
function M.install()
  return require('sotto.dependencies').install(require('sotto.comment.daemon').process, { blocks = true })
end

---@return sotto.Status
function M.status()
  local status = require('sotto.host.daemon').status_of('comment')
  local services = { explorer = require('sotto.host.daemon').status_of('explorer') }
  -- While nothing runs, the table still equals `{ state = 'stopped' }`, with which callers may compare it.
  local is_idle = status.state == 'stopped' and services.explorer.state == 'stopped'
  return is_idle and setmetatable(status, { __index = services }) or vim.tbl_extend('error', status, services)
end

---Shows the file tree, or hides it.
---@param options? sotto.ExploreOptions
function M.explore(options)
  require('sotto.explorer.command').explore(options)
end

---Uncomments the lines if all are comments, and otherwise comments them.
---@param options? sotto.ActionOptions
---@return boolean done
function M.toggle(options)
  return require('sotto.comment.command').act('toggle', options or {})
end

---Comments the lines, whatever they are.
---@param options? sotto.ActionOptions
---@return boolean done
function M.comment(options)
  return require('sotto.comment.command').act('comment', options or {})
end

---Uncomments those of the lines that are comments.
---@param options? sotto.ActionOptions
---@return boolean done
function M.uncomment(options)
  return require('sotto.comment.command').act('uncomment', options or {})
end

---Toggles each line on its own.
---@param options? sotto.ActionOptions
---@return boolean done
function M.invert(options)
  return require('sotto.comment.command').act('invert', options or {})
end

---Leaves a commented copy above the lines.
---@param options? sotto.ActionOptions
---@return boolean done
function M.duplicate(options)
  return require('sotto.comment.command').act('duplicate', options or {})
end

---Deletes the comments in the lines, except licences, doc comments and directives.
---@param options? { range?: integer[], as?: string }
---@return boolean done
function M.strip(options)
  return require('sotto.comment.command').act('strip', options or {})
end

---The keys of an operator, for an expression map.
---@param action sotto.Action|'strip'
---@param options? sotto.OperatorOptions
---@return string
function M.operator(action, options)
  options = options or {}
  local request = require('sotto.comment.command').request(action, options, 'current')
  return request and require('sotto.comment.operator').begin(request, options.current) or ''
end

---Opens a comment and starts typing in it.
---@param place 'above'|'below'|'eol'
---@param options? sotto.ActionOptions
function M.insert(place, options)
  local request = require('sotto.comment.command').request('comment', options or {})
  if not vim.tbl_contains({ 'above', 'below', 'eol' }, place) then
    require('sotto.host.log').fail(('insert() takes "above", "below" or "eol", not %s'):format(vim.inspect(place)))
  elseif request then
    request.insert = place
    require('sotto.comment.insert').start(request)
  end
end

---Selects the comment at the cursor.
---@param options? { inner?: boolean }
---@return boolean found
function M.select(options)
  return require('sotto.comment.textobject').select(options and options.inner == true and 'inner' or 'around')
end

-- A person who only comments must not pay for loading the explorer's API.
return setmetatable(M, {
  __index = function(_, key)
    return key == 'explorer' and require('sotto.explorer.api') or nil
  end,
})
