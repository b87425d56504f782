# Settings for this machine. Keep this file out of version control, and give each deployment a key of its own.
SECRET_KEY=__secretKey__
# DATABASE_URL=postgres://user:password@localhost/__name__
# ALLOWED_HOSTS=example.com
