-- The options in force.
local M = {}

---@alias sotto.Definition { line?: string, block?: string, doc?: string, padding?: boolean }
---@alias sotto.Grants { read?: string[], write?: string[], env?: string[], net?: string[] }
---@alias sotto.Hook { path: string, filetypes?: string[], timeout?: integer, allow?: sotto.Grants }
---@alias sotto.HookContext { ctype: integer, cmode: integer, cmotion: integer, range: table<string, integer> }

---@class sotto.Options
---@field padding? boolean|fun(): boolean
---@field sticky? boolean
---@field ignore? string|fun(): string?
---@field comment_empty? boolean
---@field toggler? { line?: string|false, block?: string|false }
---@field opleader? { line?: string|false, block?: string|false }
---@field extra? { above?: string|false, below?: string|false, eol?: string|false }
---@field textobject? { around?: string|false, inner?: string|false }
---@field mappings? boolean|table<string, boolean>
---@field languages? table<string, string|sotto.Definition>
---@field pre_hook? fun(ctx: sotto.HookContext): string?
---@field post_hook? fun(ctx: sotto.HookContext)
---@field hooks? (string|sotto.Hook)[]
---@field preset? 'tcomment'
---@field deno? string
---@field start? 'idle'|'demand'
---@field timeout? integer

---@return sotto.Options
local function defaults()
  return {
    padding = true,
    sticky = true,
    comment_empty = true,
    toggler = { line = 'gcc', block = 'gbc' },
    opleader = { line = 'gc', block = 'gb' },
    extra = { above = 'gcO', below = 'gco', eol = 'gcA' },
    textobject = { around = 'agc', inner = 'igc' },
    mappings = {
      basic = true,
      extra = true,
      invert = true,
      duplicate = true,
      textobject = true,
      extended = false,
      insert = false,
    },
    languages = {},
    hooks = {},
    start = 'idle',
    timeout = 2000,
  }
end

M.current = defaults()

---Markers set outside `setup()`, which outlive it. The `languages` option goes before them.
---@type table<string, sotto.Definition>
M.defined = {}

---Replaces the options. A bad one keeps its default.
---@param options any
---@return string[] problems
function M.set(options)
  M.current = defaults()
  if options == nil or (type(options) == 'table' and next(options) == nil) then
    return {}
  end
  return require('sotto.options').merge(M.current, options)
end

return M
