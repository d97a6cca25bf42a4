-- The user's Lua functions: `pre_hook`, `post_hook`, `padding` and `ignore`.
local M = {}

local api = vim.api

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

---@param pre_hook fun(context: sotto.HookContext): string?
---@param request sotto.Request
---@param region sotto.Region
---@return sotto.Definition?
local function markers_from(pre_hook, request, region)
  local buffer, tick = api.nvim_get_current_buf(), api.nvim_buf_get_changedtick(0)
  local context = context_of(request, region)
  local key = request.style == 'doc' and 'doc' or context.ctype == 2 and 'block' or 'line'
  local template = call('pre_hook', pre_hook, context)
  if api.nvim_get_current_buf() ~= buffer or api.nvim_buf_get_changedtick(0) ~= tick then
    error('pre_hook changed or left the buffer, so nothing was done; edit in post_hook instead', 0)
  end
  return type(template) == 'string' and template ~= '' and { [key] = template } or nil
end

---What the functions choose before an operation. Raises the error of one that fails.
---@param options sotto.Options
---@param request sotto.Request
---@param region sotto.Region
---@return { markers?: sotto.Definition, padding?: boolean, ignored?: integer[] }
function M.before(options, request, region)
  local choices = {}
  if options.pre_hook and request.method ~= 'strip' then
    local markers = markers_from(options.pre_hook, request, region)
    choices.markers = request.markers or markers
  end
  if type(options.padding) == 'function' then
    choices.padding = call('the `padding` function', options.padding) and true or false
  end
  choices.ignored = options.ignore and ignored_rows(options.ignore, region) or nil
  return choices
end

---@param post_hook fun(context: sotto.HookContext)
---@param request sotto.Request
---@param region sotto.Region
---@param reply table
function M.after(post_hook, request, region, reply)
  local context = context_of(request, region)
  context.cmode = CMODE[reply.action]
  if request.insert then
    context.range = { srow = reply.cursor[1], scol = reply.cursor[2], erow = reply.cursor[1], ecol = reply.cursor[2] }
  end
  local ok, failure = pcall(call, 'post_hook', post_hook, context)
  if not ok then
    require('sotto.host.log').say(failure)
  end
end

return M
