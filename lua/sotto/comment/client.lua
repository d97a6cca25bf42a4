-- Asks the daemon about a region of the current buffer.
local M = {}

local api = vim.api
local commentstring = require('sotto.comment.commentstring')
local config = require('sotto.config')
local daemon = require('sotto.comment.daemon')
local log = require('sotto.host.log')
local mirror = require('sotto.comment.mirror')

---From this many lines on, the shim reads a range while the daemon plans it.
local MANY_LINES = 500

---@alias sotto.Action 'toggle'|'comment'|'uncomment'|'invert'|'duplicate'

---What the user asks for. `build` adds the place and the options, and the daemon reads that as its `Request`.
---@class sotto.Request
---@field action sotto.Action
---@field style 'line'|'block'|'boxed'|'doc'|'header'
---@field as? string
---@field count? integer
---@field col? integer
---@field method? 'strip' The daemon's method, if it is not `edit`.
---@field statement? boolean The range is one that `gcx` found.
---@field insert? 'above'|'below'|'eol'
---@field typing? boolean
---@field markers? sotto.Definition Ranks with a pre-hook's.
---@field exact_padding? 'both'|'left'|'right'|'none'
---@field dialect? table An adapter's wishes, as src/comment/compat/dialect.ts reads them.
---@field run? fun(request: sotto.Request, region: sotto.Region, view?: table) Acts in the operator's place.
---@field config? sotto.Options Replaces the options in force.

---@param request sotto.Request
---@param region sotto.Region
---@param cursor integer[]
---@return table
function M.build(request, region, cursor)
  local options = request.config or config.current
  local buffer = api.nvim_get_current_buf()
  local filetype, template = vim.bo.filetype, vim.bo.commentstring
  local col = request.col or options.col
  -- Before 0.9 a buffer that knows no markers has those of C.
  if options.fallback and template == '/*%s*/' and not commentstring.is_own(buffer, filetype, template) then
    template = ''
  end
  return {
    action = request.action,
    style = request.style,
    as = request.as,
    count = request.count,
    column = col and col - 1,
    statement = request.statement,
    fallback = options.fallback,
    insert = request.insert,
    typing = request.typing,
    markers = request.markers,
    exact_padding = request.exact_padding,
    dialect = request.dialect,
    motion = region.motion,
    range = { region.first[1] - 1, region.first[2], region.last[1] - 1, region.last[2] },
    cells = region.cells,
    cursor = { cursor[1] - 1, cursor[2] },
    padding = options.padding ~= false,
    comment_empty = options.comment_empty,
    filetype = filetype,
    filename = #config.current.hooks > 0 and api.nvim_buf_get_name(buffer) or nil,
    tabstop = request.style == 'header' and vim.bo.tabstop or nil,
    commentstring = template,
    own_commentstring = template ~= '' and commentstring.is_own(buffer, filetype, template),
  }
end

---@param method string
---@param params table
---@return table? reply
---@return string? failure
function M.send(method, params)
  local buffer = api.nvim_get_current_buf()
  local tick = api.nvim_buf_get_changedtick(buffer)
  local function is_unchanged()
    return api.nvim_get_current_buf() == buffer and api.nvim_buf_get_changedtick(buffer) == tick
  end
  local range, row = params.range, params.cursor[1]
  local overlaps = method == 'edit' and range[3] - range[1] >= MANY_LINES
  ---@type sotto.Excerpt?
  local excerpt
  local reply, failure = daemon.request(overlaps and 'finish' or method, function(previous)
    if not is_unchanged() then
      return nil
    end
    if previous and previous.basis then
      excerpt = mirror.excerpt(buffer, previous.basis, excerpt)
    end
    local is_stale = previous and (previous.stale or previous.basis and excerpt.text ~= previous.basis.text)
    if previous and not is_stale then
      previous.excerpt = excerpt
      return nil
    elseif is_stale then
      mirror.forget(buffer)
    end
    params.sync = mirror.sync(buffer, params.filetype, math.min(range[1], row), math.max(range[3], row))
    if not overlaps then
      return params
    end
    params.timeout = config.current.timeout
    daemon.notify('begin', params)
    excerpt = mirror.excerpt(buffer, { first = range[1], past = range[3] + 1 }, excerpt)
    return {}
  end)
  for _, notice in ipairs(reply and reply.notices or {}) do
    log.say(notice)
  end
  if not failure and not is_unchanged() then
    return nil, 'the buffer changed during the operation, so nothing was done; try again'
  end
  if reply and reply.failure then
    return nil, reply.failure
  end
  return reply, failure
end

---The absence of the daemon that the user was told of last.
---@type string?
local reported

---Tells the user why a request failed. Each key shows a failure that lasts, but only the first records it.
---@param failure string
function M.report(failure)
  log.tell({ text = failure, is_repeat = failure == reported })
  reported = failure == daemon.absence() and failure or nil
end

---Asks about the cursor's line.
---@param method 'select'|'describe'
---@param fields? table
---@return table? reply
---@return string? failure
function M.at_cursor(method, fields)
  local cursor = api.nvim_win_get_cursor(0)
  local params =
    M.build({ action = 'toggle', style = 'line' }, require('sotto.comment.region').lines(cursor[1], cursor[1]), cursor)
  return M.send(method, vim.tbl_extend('force', params, fields or {}))
end

return M
