% Internal: storage for the elements of arrays. It starts as zeros.
class array_api

predicates
    % Room for Count values. The collector looks into it only if Type holds pointers.
    allocate : (typeLibrary Type, core::positive Count) -> pointer [runtime("hornc_array_allocate")].
    % Succeeds if zero bits are a value of Type, such as 0 or `[]`, rather than the lack of one.
    zeroIsValue : (typeLibrary Type) determ [runtime("hornc_array_zero_is_value")].

end class array_api

implement array_api
end implement array_api
