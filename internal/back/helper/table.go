package helper

// What each helper does is documented in package runtime, under its name.

// Machine integers.
var (
	Big          = function("Big", Integer).gives(Exact)
	Bit          = function("Bit", Bool).gives(Int)
	Clamp        = function("Clamp", Integer).gives(Int)
	MulOverflows = function("MulOverflows", Integer, Integer).gives(Bool)
	Reaches      = function("Reaches", Integer, Integer, Integer).gives(Bool)
	Passed       = function("Passed", Integer, Integer, Integer).gives(Bool)
	Pick         = function("Pick", Bool, Integer, Integer).gives(Integer)
	Guess        = function("Guess", Bool).gives(Int)
	BitLen       = function("BitLen", Integer).gives(Int)
	CeilLog2     = function("CeilLog2", Integer).gives(Int)
	RotateLeft   = declare(Bits, "RotateLeft", []Shape{Integer, Int}).gives(Integer)
	TooManyCells = function("TooManyCells", Int).variadic().gives(Bool)
)

// Exact integers.
var (
	Int64        = method("Int64", Exact).gives(I64)
	Count        = method("Count", Exact).gives(U64)
	FracMul      = method("FracMul", Exact, Exact).gives(Exact)
	PowTooLarge  = method("PowTooLarge", Exact, U64).gives(Bool)
	LshTooLarge  = method("LshTooLarge", Exact, U64).gives(Bool)
	ExactClamp   = method("Clamp", Exact).gives(Int)
	ExactReaches = method("Reaches", Exact, Exact, Exact).gives(Bool)
	ExactPassed  = method("Passed", Exact, Exact, Exact).gives(Bool)
)

// Values of any type.
var (
	Nil          = builtin("nil").gives(Pointer)
	Same         = function("Same", Value, Value).gives(Bool)
	Identical    = function("Identical", Value, Value).gives(Bool)
	Incomparable = function("Incomparable", Value, Value).gives(Bool)
	SizeOf       = function("SizeOf", TypeArg).gives(Int)
)

// Arrays.
var (
	Append      = builtin("append", Slice, Value).gives(Slice)
	Copy        = builtin("copy", Slice, Slice).writes(0)
	DropLast    = function("DropLast", Slice).gives(Slice)
	Elem        = function("Elem", Slice, Int).gives(Pointer)
	Row         = function("Row", Rows, Int).gives(Slice)
	RowSize     = function("RowSize", Slice, Int, Int).gives(Int)
	SameShape   = function("SameShape", Slice, Slice).gives(Bool)
	SameShapeTo = function("SameShapeTo", Slice, Slice, Int).gives(Bool)
	HoldsCells  = function("HoldsCells", Slice, Slice).gives(Bool)
	HoldsRows   = function("HoldsRows", Slice, Slice).gives(Bool)
	HoldsValues = function("HoldsValues", Slice, Slice, Layout).gives(Bool)
	CloneArray  = function("CloneArray", Slice).gives(Slice)
	CopyRecords = function("CopyRecords", Slice, Layout).gives(Slice)
	FillRows    = function("FillRows", Slice, Slice).writes(0)
	SwapCells   = function("SwapCells", Slice, Slice).writes(0, 1)
	SwapRows    = function("SwapRows", Slice, Slice).writes(0, 1)
	SwapTo      = function("SwapTo", Slice, Slice, Int).writes(0, 1)
	Resize      = function("Resize", Pointer, Int).writes(0).resizes()

	FitsCache       = function("FitsCache", Slice).gives(Bool)
	FitsInnerCache  = function("FitsInnerCache", Slice).gives(Bool)
	Scan            = function("Scan", Slice, Int, Value, Int).variadic().gives(Int)
	ScanBack        = function("ScanBack", Slice, Int, Value, Int).variadic().gives(Int)
	ScanOrdered     = function("ScanOrdered", Slice, Int, Value, Int).variadic().gives(Int)
	ScanBackOrdered = function("ScanBackOrdered", Slice, Int, Value, Int).variadic().gives(Int)
)

// Records.
var (
	SameRecords = function("SameRecords", Pointer, Pointer).gives(Bool)
	HoldsRecord = function("HoldsRecord", Pointer, Pointer, Layout).gives(Bool)
	CopyRecord  = function("CopyRecord", Pointer, Layout).gives(Pointer)
	SwapRecords = function("SwapRecords", Pointer, Pointer).writes(0, 1)
)

// Stacks.
var (
	NewStack    = function("NewStack", Value).variadic().gives(Stack)
	StackFrom   = function("StackFrom", Slice).gives(Stack)
	CloneStack  = method("Clone", Stack).gives(Stack)
	EqualStacks = method("Equal", Stack, Stack).gives(Bool)
	Items       = method("Slice", Stack).gives(Slice)
	SetItems    = method("Set", Stack, Slice).writes(0)
	Top         = method("Top", Stack).gives(Value)
	Push        = method("Push", Stack, Value).writes(0)
	Pop         = method("Pop", Stack).gives(Value).andOK().writes(0)
	TopRecord   = function("TopRecord", Stack).gives(Pointer)
	PushRecord  = function("PushRecord", Stack, Pointer).writes(0)
	PopRecord   = function("PopRecord", Stack, Pointer).writes(0, 1)
)

// Floats, and the built-in functions of numbers.
var (
	Abs       = function("Abs", Number).gives(Number)
	Min       = function("Min", Number, Number).gives(Number)
	Max       = function("Max", Number, Number).gives(Number)
	Sqrt      = function("Sqrt", Float).gives(Float)
	Floor     = function("Floor", Float).gives(Float)
	MulHi     = function("MulHi", U64, U64).gives(U64)
	Compare   = declare(Cmp, "Compare", []Shape{Value, Value}).gives(Int)
	SameFloat = function("SameFloat", Float, Float).gives(Bool)
	Fits      = function("Fits", TypeArg, F64).gives(Bool)
	IsFinite  = function("IsFinite", F64).gives(Bool)
	ExactOf   = function("BigOfFloat", F64).gives(Exact)
	ExactF64  = method("Float64", Exact).gives(F64)
	ExactF32  = method("Float32", Exact).gives(F32)
	ExactAbs  = method("Abs", Exact).gives(Exact)
	ExactCmp  = method("Cmp", Exact, Exact).gives(Int)
	ExactMin  = method("Min", Exact, Exact).gives(Exact)
	ExactMax  = method("Max", Exact, Exact).gives(Exact)
)

// Maps. Assigning to an ops.Entry never adds a key; only Insert does.
var (
	Has       = function("Has", Map, Key).gives(Bool)
	Insert    = declare(Syntax, "Insert", []Shape{Map, Key, Value}).writes(0).resizes()
	Delete    = builtin("delete", Map, Key).writes(0).resizes()
	EntryCopy = function("EntryCopy", Map, Key).gives(Pointer)
	IsNilMap  = declare(Syntax, "IsNilMap", []Shape{Map}).gives(Bool)
	SameMap   = function("SameMap", Map, Map).gives(Bool)
	SwapMaps  = function("SwapMaps", Map, Map).writes(0, 1).resizes()
	CopyMap   = function("CopyMap", Map, Layout).gives(Map)
	SpanOfMap = function("SpanOfMap", Map).gives(Token)
)

// The rest of Go's data.
var (
	ByteAt       = declare(Syntax, "ByteAt", []Shape{Text, Int}).gives(U8)
	BytesOf      = declare(Syntax, "BytesOf", []Shape{Text}).gives(Bytes)
	HoldsText    = function("HoldsText", Bytes, Text).gives(Bool)
	Equal        = function("Equal", Value, Value, Layout).gives(Bool)
	EqualRecords = function("EqualRecords", Pointer, Pointer, Layout).gives(Bool)
	Holds        = function("Holds", Value, Value, Layout).gives(Bool)
	Splice       = function("Splice", Stack, Int, Int, Stack).writes(0, 3)
	New          = function("New", TypeArg, Tape, Bool).gives(Ref).streams()
	Free         = function("Free", Tape, Bool, Ref).streams()
)

// Text for printing and for messages.
var (
	Quote         = function("Quote", Text).gives(Text)
	Cell          = function("Cell", Slice, Int).gives(Any)
	Only          = function("Only", Bool, Any).gives(Any)
	Chars         = function("Chars", Bytes).gives(Text)
	Format        = function("Format", Any, Layout).gives(Text)
	Describe      = function("Describe", Any, Layout).gives(Text)
	FormatArray   = function("FormatArray", Slice).gives(Text)
	FormatShape   = function("FormatShape", Slice).gives(Text)
	FormatShapeTo = function("FormatShapeTo", Slice, Int).gives(Text)
	FormatStack   = method("String", Stack).gives(Text)
)

// Input and output.
var (
	PrintLine   = function("PrintLine", Text, Any).variadic().streams()
	TapeRead    = method("Read", Tape, Bool, Int, Bool).gives(Bool).streams()
	TapeWrite   = method("Write", Tape, Bool, Exact).streams()
	TapeValue   = method("Value", Tape).gives(Exact).streams()
	TapeProblem = method("Problem", Tape).gives(Text) // asked only by a failure, straight after TapeRead
)

// The trail. Integers that fit a word of it, bools and floats have helpers of their own, which need no switch on the type.
var (
	Save         = function("Save", Trail, Integer).writes(0)
	SavePair     = function("SavePair", Trail, Integer, Integer).writes(0)
	CanTake      = function("CanTake", TypeArg, Trail).gives(Bool)
	Take         = function("Take", TypeArg, Trail).gives(Integer).writes(1)
	SaveBool     = function("SaveBool", Trail, Bool).writes(0)
	CanTakeBool  = function("CanTakeBool", Trail).gives(Bool)
	TakeBool     = function("TakeBool", Trail).gives(Bool).writes(0)
	SaveFloat    = function("SaveFloat", Trail, F64).writes(0)
	CanTakeFloat = function("CanTakeFloat", Trail).gives(Bool)
	TakeFloat    = function("TakeFloat", Trail).gives(F64).writes(0)
	SaveF32      = function("SaveFloat32", Trail, F32).writes(0)
	CanTakeF32   = function("CanTakeFloat32", Trail).gives(Bool)
	TakeF32      = function("TakeFloat32", Trail).gives(F32).writes(0)
	SaveValue    = function("SaveValue", Trail, Value).writes(0)
	CanTakeValue = function("CanTakeValue", TypeArg, Trail).gives(Bool)
	TakeValue    = function("TakeValue", TypeArg, Trail).gives(Value).writes(1)
	SaveRecord   = function("SaveRecord", Trail, Pointer).writes(0)
	TakeRecord   = function("TakeRecord", Trail, Pointer).writes(0, 1)
	TrailLen     = method("Len", Trail).gives(Int)
	TrailSize    = function("TrailSize", Trail).gives(Text)
	TrailProblem = function("TrailProblem", Trail).gives(Text)
)

// Whether a Go caller's arguments share memory.
var (
	Overlap     = function("Overlap", Slice, Slice).gives(Bool)
	SpanAt      = function("SpanAt", Pointer).gives(Token)
	SpanOf      = function("SpanOf", Slice).gives(Token)
	SpanOfField = function("SpanOfField", Pointer).gives(Token)
	Room        = method("Room", Stack).gives(Token)
	Meets       = method("Meets", Token, Token).gives(Bool)
	Uses        = function("Uses", Text, Bool, Token).gives(Token)
	Arguments   = function("Arguments", Token).variadic().gives(Token)
	Clash       = function("Clash", Token, Int).gives(Text)
)

// Whether the places in a call with many arguments meet.
var (
	PartAt        = function("PartAt", Text, Bool, Text, Any).variadic().gives(Token)
	FirstMeeting  = function("FirstMeeting", Token).variadic().gives(Token)
	MeetingSecond = method("Second", Token).gives(Int)
	MeetingSource = method("Source", Token).gives(Text)
	MeetingShared = method("Shared", Token).gives(Text)
)
