"""A web page's article: `tree` reads the page, `prose` and `furniture` judge its parts, and `article` chooses."""
