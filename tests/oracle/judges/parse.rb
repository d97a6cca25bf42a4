# Answers each line `[language, text]` with the text's tree, or with null if its parser rejects it.
require "json"
require "liquid"

def ruby_tree(node)
  return node.inspect unless node.is_a?(RubyVM::AbstractSyntaxTree::Node)

  [node.type, *node.children.map { |child| ruby_tree(child) }]
end

# Whether a body is blank only decides whether its white space is written.
LAYOUT = %i[@parse_context @line_number @blank].freeze

def liquid_tree(node)
  case node
  when Liquid::BlockBody
    node.nodelist.grep_v(Liquid::Comment).grep_v(Liquid::InlineComment).map do |child|
      child.is_a?(String) ? { text: child } : liquid_tree(child)
    end
  when Array, Hash then node.to_a.map { |child| liquid_tree(child) }
  else
    names = node.instance_variables - LAYOUT
    names.empty? ? node.to_s : names.to_h { |name| [name, liquid_tree(node.instance_variable_get(name))] }
  end
end

# Jekyll's own tags.
%w[include include_cached seo].each { |name| Liquid::Template.register_tag(name, Liquid::Tag) }

PARSERS = {
  "ruby" => ->(text) { ruby_tree(RubyVM::AbstractSyntaxTree.parse(text)) },
  "liquid" => ->(text) { liquid_tree(Liquid::Template.parse(text).root) }
}.freeze

# Ruby reports a syntax error on stderr as well as raising it.
$stderr.reopen(File::NULL)
$stdout.sync = true
$stdin.each_line do |line|
  language, text = JSON.parse(line)
  puts JSON.generate(PARSERS.fetch(language).call(text), max_nesting: false)
rescue SyntaxError, Liquid::Error
  puts "null"
end
