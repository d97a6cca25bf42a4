"""Reads a JSON list of texts, and prints the tokens that Pygments finds in each: `tokens.py FOLDER LEXER`."""

import json
import sys

sys.path.insert(0, sys.argv[1])

from pygments.lexers import get_lexer_by_name
from pygments.token import Comment, Error, String


def kind_of(token):
    if token in Comment and token not in Comment.Preproc and token not in Comment.PreprocFile:
        return "comment"
    return "string" if token in String else "error" if token in Error else "code"


lexer = get_lexer_by_name(sys.argv[2], stripnl=False)
texts = json.load(sys.stdin.buffer)
json.dump([[[kind_of(token), value] for token, value in lexer.get_tokens(text)] for text in texts], sys.stdout)
