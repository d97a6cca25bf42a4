-- The options in force.
local M = {}

---@alias sotto.Definition { line?: string, block?: string, doc?: string, padding?: boolean }
---@alias sotto.HookContext { ctype: integer, cmode: integer, cmotion: integer, range: table<string, integer> }

---Which groups of keys `setup()` maps.
---@class sotto.Mappings
---@field basic? boolean `gcc`, `gbc`, `gc` and `gb`
---@field extra? boolean `gco`, `gcO` and `gcA`
---@field invert? boolean `gC`
---@field duplicate? boolean `gcy` and `gcyy`
---@field statement? boolean `gcx`
---@field textobject? boolean `gc`, `agc` and `igc` after an operator
---@field extended? boolean `g>`, `g<` and their kin
---@field insert? boolean `<C-/>` in Insert mode

---@class sotto.Options
---@field padding? boolean|fun(): boolean
---@field sticky? boolean
---@field ignore? string|fun(): string?
---@field comment_empty? boolean
---@field col? integer
---@field fallback? string
---@field advance? boolean
---@field reselect? boolean
---@field toggler? { line?: string|false, block?: string|false }
---@field opleader? { line?: string|false, block?: string|false }
---@field extra? { above?: string|false, below?: string|false, eol?: string|false }
---@field textobject? { around?: string|false, inner?: string|false }
---@field mappings? boolean|sotto.Mappings
---@field languages? table<string, string|sotto.Definition>
---@field regions? table<string, sotto.Embedding|sotto.Embedding[]>
---@field pre_hook? fun(ctx: sotto.HookContext): string?
---@field post_hook? fun(ctx: sotto.HookContext)
---@field hooks? (string|sotto.Hook)[]
---@field preset? 'tcomment'
---@field explorer? boolean|sotto.explorer.Settings
---@field deno? string
---@field start? 'idle'|'demand'
---@field timeout? integer

---@return sotto.Options
local function defaults()
  return {
    padding = true,
    sticky = true,
    comment_empty = true,
    advance = false,
    reselect = false,
    toggler = { line = 'gcc', block = 'gbc' },
    opleader = { line = 'gc', block = 'gb' },
    extra = { above = 'gcO', below = 'gco', eol = 'gcA' },
    textobject = { around = 'agc', inner = 'igc' },
    mappings = {
      basic = true,
      extra = true,
      invert = true,
      duplicate = true,
      statement = true,
      textobject = true,
      extended = false,
      insert = false,
    },
    languages = {},
    regions = {},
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
