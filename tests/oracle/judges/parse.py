"""Answers each line `[language, text]` with the text's tree, or with null if its parser rejects it."""

import ast
import functools
import json
import sys
import warnings


@functools.cache
def django_engine():
    import django
    from django.conf import settings
    from django.template import engines

    apps = ["admin", "auth", "contenttypes"]
    settings.configure(
        SECRET_KEY="unused",
        INSTALLED_APPS=[f"django.contrib.{app}" for app in apps],
        TEMPLATES=[{"BACKEND": "django.template.backends.django.DjangoTemplates"}],
    )
    django.setup()
    return engines["django"]


def django_tokens(text):
    from django.template.base import Lexer, TokenType

    django_engine().from_string(text)
    tokens = []
    in_comment = False
    for token in Lexer(text).tokenize():
        tag = token.contents.split()[0] if token.token_type == TokenType.BLOCK and token.contents else None
        if tag in ("comment", "endcomment"):
            in_comment = tag == "comment"
        elif not in_comment and token.token_type != TokenType.COMMENT:
            tokens.append({token.token_type.name.lower(): token.contents})
    return tokens


PARSERS = {"python": lambda text: ast.dump(ast.parse(text)), "django": django_tokens}

warnings.simplefilter("ignore")
for line in sys.stdin.buffer:
    language, text = json.loads(line)
    try:
        tree = PARSERS[language](text)
    except ImportError:
        raise
    except Exception:
        tree = None
    print(json.dumps(tree), flush=True)
