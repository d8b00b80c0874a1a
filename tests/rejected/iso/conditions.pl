:- if(true).
:- else.
:- else.
:- endif.

:- if(fail).
:- else.
:- elif(true).
:- endif.
