node_modules/
.env
*.sqlite3
*.sqlite3-*
/media/
/collected-static/
