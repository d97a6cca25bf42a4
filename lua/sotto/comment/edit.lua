-- One operation from end to end: the user's Lua functions, the request and the write.
local M = {}

local api = vim.api
local config = require('sotto.config')
local cursor = require('sotto.comment.cursor')
local mirror = require('sotto.comment.mirror')
local client = require('sotto.comment.client')
local typing = require('sotto.comment.typing')
local write = require('sotto.comment.write')

---The request as the daemon reads it, with what the user's functions add to it.
---@param options sotto.Options
---@param request sotto.Request
---@param region sotto.Region
---@param view table
---@return table
local function prepare(options, request, region, view)
  local has_functions = options.pre_hook or options.ignore or type(options.padding) == 'function'
  -- They run first, since `pre_hook` may set 'commentstring'.
  local choices = has_functions and require('sotto.comment.callbacks').before(options, request, region)
  local params = client.build(request, region, { view.lnum, view.col })
  return choices and vim.tbl_extend('force', params, choices) or params
end

---Everything after the write: the cursor, the view, `post_hook` and the selection.
---@param reply table
---@param request sotto.Request
---@param region sotto.Region
---@param before sotto.Before
local function settle(reply, request, region, before)
  local options, view, buffer = request.config or config.current, before.view, api.nvim_get_current_buf()
  local goes_on_typing = reply.opened or request.typing
  typing.end_completion()
  reply.cursor[1] = math.max(1, math.min(reply.cursor[1] + 1, api.nvim_buf_line_count(0)))
  if not goes_on_typing then
    reply.cursor = cursor.target(reply, region, options, before)
  end
  if reply.may_indent then
    require('sotto.comment.indent').deepen(reply.cursor)
  end
  vim.fn.winrestview({ topline = view.topline, topfill = view.topfill, leftcol = view.leftcol, skipcol = view.skipcol })
  api.nvim_win_set_cursor(0, reply.cursor)

  if options.post_hook and request.method ~= 'strip' then
    require('sotto.comment.callbacks').after(options.post_hook, request, region, reply)
  end
  local was_selected = region.visual and not region.is_repeat
  if options.reselect and was_selected and not goes_on_typing and api.nvim_get_current_buf() == buffer then
    cursor.reselect(region, before)
  end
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
  local ok, params = pcall(prepare, options, request, region, before.view)
  if not ok then
    return nil, params
  end
  local reply, failure = client.send(request.method or 'edit', params)
  if failure and require('sotto.comment.stand_in').toggle(request, region, failure) then
    vim.fn.winrestview(options.sticky and before.view or vim.empty_dict())
    return {}
  elseif not reply or reply.cancelled then
    return nil, failure
  end
  ok, failure = write.apply(reply.steps, reply.excerpt)
  if not ok then
    return nil, failure
  end
  mirror.written(api.nvim_get_current_buf())
  settle(reply, request, region, before)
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
