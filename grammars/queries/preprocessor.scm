; The body of a directive is one token, a trailing `//` comment included.
[(preproc_def) (preproc_function_def) (preproc_call)] @unparsed
