-- The first name of `Comment.ft`.
return require('Comment.ft')
