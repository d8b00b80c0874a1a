% A persistent set.
interface setP{@Type} supports set{@Type}, persistent{@Type, setP{@Type}}
end interface setP
