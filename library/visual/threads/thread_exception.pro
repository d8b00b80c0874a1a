% The exceptions of threads and of what they wait for.
class thread_exception
    open core

constants
    % The system has no thread, or no stack for one, to give.
    cannotStart : exception = exception(class_name(), constant_name(), "the system cannot start another thread").
    % A thread released a mutex, or left a critical section, that it does not hold.
    notOwner : exception = exception(class_name(), constant_name(), "the thread does not hold this lock").

end class thread_exception

implement thread_exception
end implement thread_exception
