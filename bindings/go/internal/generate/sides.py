"""The Go of internal/abi: what its two sides share, and each side's calls."""

from header import Call, Header, Kind, camel, go_type

NOTICE = "// Code generated from vtin.h by `make generate-go`. DO NOT EDIT.\n\n"


def shared(header: Header) -> str:
    text = f"{NOTICE}package abi\n\nconst (\n"
    text += "".join(f"{camel(name)} = {value}\n" for name, value in header.constants.items()) + ")\n"
    for name, fields in header.structs.items():
        text += f"\ntype {camel(name)} struct {{\n"
        text += "".join(f"{camel(field)} {length}{go_type(c_type)}\n" for c_type, field, length in fields) + "}\n"
    return text + "".join(f"\ntype {camel(name)} struct{{ object }}\n" for name in header.objects)


def linked_call(call: Call) -> str:
    arguments, receiver = list[str](), call.parameters[0].name if call.receiver() else ""
    for each in call.parameters:
        pointer = f"(*C.{each.c_type})"
        match each.kind:
            case Kind.VALUE:
                arguments.append(f"C.{each.c_type}({each.name})")
            case Kind.STRING:
                arguments.append(f"terminated({each.name})")
            case Kind.POINTER:
                arguments.append(f"{pointer}(unsafe.Pointer({each.name}))")
            case Kind.SLICE:
                arguments += [
                    f"{pointer}(unsafe.Pointer(unsafe.SliceData({each.name})))",
                    f"C.size_t(len({each.name}))",
                ]
            case Kind.OBJECT:
                arguments.append(f"{pointer}({each.name}.handle)")
            case Kind.BATCH:
                arguments += [f"{receiver}.room()", *["batchEvents"] * each.has_capacity, f"&{receiver}.filled"]
    made = f"C.{call.name}({', '.join(arguments + ['&made'] * bool(call.makes))})"
    if call.makes:
        body = f"var made *C.{call.makes}\nstatus := {made}\n"
        body += f"return &{camel(call.makes)}{{object{{handle: unsafe.Pointer(made)}}}}, Status(status)"
    elif call.has_batch():
        body = f"status := {made}\nreturn {receiver}.batch(), Status(status)"
    elif call.result == "void":
        body = made
    else:
        body = f"return {'C.GoString' if call.result == 'char' else go_type(call.result)}({made})"
    return f"\n{call.signature()} {{\n{body}\n}}\n"


def linked(header: Header) -> str:
    calls = [call for call in header.calls.values() if not is_for_storage(header, call)]
    text = f"{NOTICE}//go:build vtin_cgo\n\npackage abi\n\n"
    text += "".join(f"// #cgo noescape {call.name}\n// #cgo nocallback {call.name}\n" for call in calls)
    text += '// #include <vtin.h>\nimport "C"\n\nimport "unsafe"\n\n'
    text += "// The sizes are those of the header. Options may have grown there.\nvar (\n"
    for name in header.structs:
        ours = f"unsafe.Sizeof({camel(name)}{{}})"
        text += f"_ [C.sizeof_{name} - {ours}]byte\n"
        text += "" if name.endswith("options") else f"_ [{ours} - C.sizeof_{name}]byte\n"
    return text + ")\n" + "".join(map(linked_call, calls))


def is_for_storage(header: Header, call: Call) -> bool:
    stem, _, verb = call.name.rpartition("_")
    return stem in header.objects and verb in ["size", "init"] and not call.receiver()


def translated_call(header: Header, call: Call, stack_needs: dict[str, int]) -> str:
    before, after, arguments = list[str](), list[str](), dict[str, str]()
    counts = [each.name for each in call.parameters if each.kind == Kind.POINTER and each.c_type == "size_t"]
    for each in call.parameters:
        name, at = each.name, f"{each.name}At"
        arguments[name] = at
        match each.kind:
            case Kind.VALUE:
                arguments[name] = f"{'int64' if '64' in each.c_type else 'int32'}({name})"
            case Kind.STRING:
                before.append(f"{at} := m.putString({name})")
            case Kind.POINTER if each.c_type == "size_t":
                before.append(f"{at} := put(m, new(uint32))")
                after.insert(0, f"m.getSize({at}, {name})")
            case Kind.POINTER:
                before.append(f"{at} := put(m, {name})")
                after += [] if each.is_const else [f"get(m, {at}, {name})"]
            case Kind.SLICE:
                how = "putInput" if call.has_batch() else "putAll" if each.is_const else "reserveAll"
                before.append(f"{at} := {how}(m, {name})")
                filled = f"{name}[:min(len({name}), *{counts[0]})]" if counts else name
                after += [] if each.is_const else [f"getAll(m, {at}, {filled})"]
                arguments[name] = f"{at}, int32(len({name}))"
            case Kind.OBJECT:
                arguments[name] = "m.handle"
            case Kind.BATCH:
                assert all("putInput" in line for line in before), f"{call.name}'s events would overwrite an argument"
                arguments[name] = ", ".join(["m.events", *["batchEvents"] * each.has_capacity, "m.filled"])
    if call.makes:
        sizing = header.calls[f"{call.makes}_size"]
        size = f"m.X{sizing.name}({', '.join(arguments[each.name] for each in sizing.parameters)})"
        uses = [other for other in header.calls.values() if other.receiver() == call.makes]
        # The arguments lie where the object is about to be.
        sized = [line for line in before if line.split()[0] in size]
        steps = [
            "m := newInstance()",
            *sized,
            f"size := {size}",
            f"m.makeRoom(size, {str(any(map(Call.has_batch, uses))).lower()}, {stack_needs[f'{call.makes}_init']})",
            *(line.replace(":=", "=") if line in sized else line for line in before),
            f"status := m.X{call.makes}_init({', '.join(['m.handle, size', *arguments.values(), 'm.reserve(4)'])})",
            "m.endMaking()",
            f"return &{camel(call.makes)}{{object{{m}}}}, Status(status)",
        ]
    else:
        made = f"m.X{call.name}({', '.join(arguments.values())})"
        result = f"m.getString({made})" if call.result == "char" else f"{go_type(call.result)}({made})"
        steps = [
            f"m := {call.parameters[0].name}.instance" if call.receiver() else "m := borrow()",
            *before,
            f"result := {result}",
            *after,
            *([] if call.has_batch() else ["m.end()" if call.receiver() else "m.giveBack()"]),
            "return m.batch(), result" if call.has_batch() else "return result",
        ]
    return f"\n{call.signature()} {{\n" + "\n".join(steps) + "\n}\n"


def translated(header: Header, stack_needs: dict[str, int]) -> str:
    def is_there(call: Call) -> bool:
        if call.name.endswith("_new"):
            return f"{call.makes}_init" in stack_needs
        # A call on two objects has to bring them into one memory, and is written by hand.
        objects = [each for each in call.parameters if each.kind == Kind.OBJECT]
        return call.name in stack_needs and not is_for_storage(header, call) and len(objects) < 2

    calls = (translated_call(header, call, stack_needs) for call in header.calls.values() if is_there(call))
    return f"{NOTICE}//go:build !vtin_cgo\n\npackage abi\n" + "".join(calls)
