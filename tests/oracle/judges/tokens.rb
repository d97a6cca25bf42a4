# Reads a JSON list of texts, and prints the tokens that Rouge finds in each: `tokens.rb LEXER`.
require "json"
require "rouge"

def kind_of(token)
  case token.qualname
  when /^Comment(?!\.Preproc)/ then "comment"
  when /^Literal\.String/ then "string"
  when /^Error/ then "error"
  else "code"
  end
end

def tokens_of(text)
  Rouge::Lexer.find(ARGV[0]).lex(text).map { |token, value| [kind_of(token), value] }
rescue RuntimeError
  [["error", text]]
end

puts JSON.generate(JSON.parse($stdin.read).map { |text| tokens_of(text) })
