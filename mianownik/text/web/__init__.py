"""A web page's article: `tree` reads the page, `furniture` marks what is plainly something else, `article` chooses."""
