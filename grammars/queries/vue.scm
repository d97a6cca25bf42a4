; The grammar finds comments in attribute values too.
(quoted_attribute_value) @unparsed
