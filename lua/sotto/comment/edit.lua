-- One operation from end to end: the user's Lua functions, the request and the write.
local M = {}

local api = vim.api
local config = require('sotto.config')
local cursor = require('sotto.comment.cursor')
local log = require('sotto.host.log')
local mirror = require('sotto.comment.mirror')
local client = require('sotto.comment.client')
local typing = require('sotto.comment.typing')
local write = require('sotto.comment.write')

local CMODE = { toggle = 0, invert = 0, comment = 1, duplicate = 1, uncomment = 2 }

---The context of Comment.nvim's hooks.
---@param request sotto.Request
---@param region sotto.Region
---@return sotto.HookContext
local function context_of(request, region)
  local first, last, motion = region.first, region.last, region.motion
  local is_block = request.style == 'block' or request.style == 'boxed' or (motion ~= 'line' and first[1] == last[1])
  local is_one_line = motion == 'line' and first[1] == last[1] and not region.visual
  return {
    ctype = is_block and 2 or 1,
    cmode = CMODE[request.action],
    cmotion = ({ line = region.visual and 5 or 1, char = region.visual and 4 or 2, block = 3 })[motion],
    range = {
      srow = first[1],
      scol = is_one_line and 0 or first[2],
      erow = last[1],
      ecol = is_one_line and 0 or last[2],
    },
  }
end

---Calls a user's function. Its error becomes one line that names it.
---@param name string
---@param callback function
---@return any
local function call(name, callback, ...)
  local ok, result = pcall(callback, ...)
  if not ok then
    if require('sotto.compat.ts_context').is_lack_of_parser(tostring(result)) then
      return nil
    end
    error(('%s failed: %s'):format(name, tostring(result):match('[^\n]*')), 0)
  end
  return result
end

---@param ignore string|fun(): string?
---@param region sotto.Region
---@return integer[]?
local function ignored_rows(ignore, region)
  local pattern = ignore
  if type(ignore) == 'function' then
    pattern = call('the `ignore` function', ignore)
  end
  return pattern
      and call('the `ignore` pattern', function()
        local rows, top = {}, region.first[1] - 1
        for index, line in ipairs(api.nvim_buf_get_lines(0, top, region.last[1], true)) do
          rows[#rows + 1] = line:find(pattern) and top + index - 1 or nil
        end
        return rows
      end)
    or nil
end

---Builds the request, with what the user's functions add to it.
---@param request sotto.Request
---@param region sotto.Region
---@param position integer[] The cursor's.
---@return table
local function prepare(request, region, position)
  local options = request.config or config.current
  local markers = request.markers
  if options.pre_hook and not request.method then
    local buffer, tick = api.nvim_get_current_buf(), api.nvim_buf_get_changedtick(0)
    local context = context_of(request, region)
    local key = request.style == 'doc' and 'doc' or context.ctype == 2 and 'block' or 'line'
    local template = call('pre_hook', options.pre_hook, context)
    if api.nvim_get_current_buf() ~= buffer or api.nvim_buf_get_changedtick(0) ~= tick then
      error('pre_hook changed or left the buffer, so nothing was done; edit in post_hook instead', 0)
    end
    markers = markers or (type(template) == 'string' and template ~= '' and { [key] = template } or nil)
  end
  local params = client.build(request, region, position)
  params.markers = markers
  if type(options.padding) == 'function' then
    params.padding = call('the `padding` function', options.padding) and true or false
  end
  params.ignored = options.ignore and ignored_rows(options.ignore, region)
  return params
end

---@param request sotto.Request
---@param region sotto.Region
---@param view? table From `winsaveview()`, where the user was before a motion.
---@return table? reply
---@return string? failure
function M.attempt(request, region, view)
  if not vim.bo.modifiable then
    return nil, "this buffer is not 'modifiable'; use :set modifiable to change it"
  end
  local options = request.config or config.current
  local before = cursor.remember(region, view)
  view = before.view
  local ok, params = pcall(prepare, request, region, { view.lnum, view.col })
  if not ok then
    return nil, params
  end
  local reply, failure = client.send(request.method or 'edit', params)
  if failure and require('sotto.comment.stand_in').toggle(request, region, failure) then
    vim.fn.winrestview(options.sticky and view or vim.empty_dict())
    return {}
  elseif not reply or reply.cancelled then
    return nil, failure
  end
  ok, failure = write.apply(reply.steps, reply.excerpt)
  if not ok then
    return nil, failure
  end
  local buffer = api.nvim_get_current_buf()
  mirror.written(buffer)
  typing.end_completion()

  reply.cursor[1] = math.max(1, math.min(reply.cursor[1] + 1, api.nvim_buf_line_count(0)))
  local goes_on_typing = reply.opened or request.typing
  local reselects = options.reselect and region.visual and not region.is_repeat and not goes_on_typing
  if not goes_on_typing then
    reply.cursor = cursor.target(reply, region, options, before)
  end
  if reply.may_indent then
    require('sotto.comment.indent').deepen(reply.cursor)
  end
  vim.fn.winrestview({ topline = view.topline, topfill = view.topfill, leftcol = view.leftcol, skipcol = view.skipcol })
  api.nvim_win_set_cursor(0, reply.cursor)

  if options.post_hook and not request.method then
    local context = context_of(request, region)
    context.cmode = CMODE[reply.action]
    if request.insert then
      context.range = { srow = reply.cursor[1], scol = reply.cursor[2], erow = reply.cursor[1], ecol = reply.cursor[2] }
    end
    ok, failure = pcall(call, 'post_hook', options.post_hook, context)
    if not ok then
      log.say(failure)
    end
  end
  if reselects and api.nvim_get_current_buf() == buffer then
    cursor.reselect(region, before)
  end
  return reply
end

---Like `attempt`, but tells the user what went wrong.
---@param request sotto.Request
---@param region sotto.Region
---@param view? table
---@return table? reply
function M.run(request, region, view)
  local reply, failure = M.attempt(request, region, view)
  if failure then
    client.report(failure)
  end
  if not reply and view and view.lnum <= api.nvim_buf_line_count(0) then
    vim.fn.winrestview(view)
  end
  return reply
end

return M
