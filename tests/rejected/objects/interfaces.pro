interface writer
predicates
    put : (integer).
end interface writer

interface printer
predicates
    put : (integer).
end interface printer

interface both supports writer, printer
end interface both

interface hen supports egg
end interface hen

interface egg supports hen
end interface egg

interface borrower
predicates from writer
    take
end interface borrower

class writer
end class writer

class tool
end class tool

class user : tool
end class user
