/** Tells the headers of the C library and the operating system by the names that `#include` gives them. */
import type { Target } from "./target.js";

function anyOf(names: string): string {
  return `(?:${names.replaceAll(" ", "|")})`;
}

const C_LIBRARY_NAMES =
  "aio alloca assert byteswap complex ctype dirent dlfcn endian errno fcntl features fenv float " +
  "fnmatch getopt glob grp iconv ifaddrs inttypes iso646 langinfo libgen limits locale malloc math " +
  "memory netdb poll pthread pwd regex sched search semaphore setjmp signal spawn stdalign stdarg " +
  "stdatomic stdbool stddef stdint stdio stdlib stdnoreturn string strings syslog termios tgmath " +
  "threads time uchar ucontext unistd utime wchar wctype windows winsock2";
const SYSTEM_FOLDERS = "sys bits gnu linux asm asm-generic net netinet arpa machine mach";
const SYSTEM = new RegExp(`^(?:${anyOf(C_LIBRARY_NAMES)}\\.h$|${anyOf(SYSTEM_FOLDERS)}/)`);

export function isSystemHeaderName(name: string): boolean {
  return SYSTEM.test(name);
}

/** Names that a library may well have for a header of its own, so only their place tells. */
const RARER = new RegExp(
  `^${anyOf("elf err ftw link monetary mqueue nl_types pty resolv ulimit util utmp utmpx wordexp")}\\.h$`,
);
const WINDOWS_API = /^(?:win(?!t_)\w*|ws2\w+|mswsock)\.h$/i;

/** What most of a C library's headers include for their own sake: its settings and its basic types. */
const GROUNDWORK = new RegExp(
  [
    `^${anyOf("features[\\w-]* stdc-predef Availability\\w* TargetConditionals libc-\\w+")}\\.h$`,
    `^${anyOf("_mingw\\w* crtdefs corecrt vcruntime vadefs sal specstrings winapifamily")}\\.h$`,
    `^${anyOf("std(?:arg|bool|def|int) limits endian")}\\.h$`,
    `(?:^|/)${anyOf("cdefs _?types posix_types alltypes bitsperlong appleapiopts _?endian")}\\.h$`,
    // Each of the files in bits/types/ that has no underscores first declares a type of the standard.
    "^gnu/|^bits/(?:types(?!/[^_])|libc-|wordsize|timesize|floatn)",
  ].join("|"),
);

/** Whether a header that lies among the C library's is the system's, and no other library's. */
export function isSystemInterface(name: string): boolean {
  return SYSTEM.test(name) || RARER.test(name) || WINDOWS_API.test(name);
}

/** What glibc and the kernel bring besides, which only their folder tells from a library's headers. */
const GNU_EXTRAS = new RegExp(
  `^(?:${anyOf(
    "a\\.out aliases ar argp argz cpio envz error execinfo features-time64 fmtmsg fpu_control fstab " +
      "fts gconv gnu-versions gshadow ieee754 lastlog libintl mcheck mntent nss obstack paths printf " +
      "proc_service re_comp regexp sgtty shadow stab stdc-predef stdio_ext syscall sysexits tar termio " +
      "thread_db ttyent values wait",
  )}\\.h$|${anyOf("net(?:ash|atalk|ax25|econet|ipx|iucv|packet|rom|rose) nfs protocols rpc scsi")}/)`,
);

/** Whether a header in the very folder of a C library is a part of that. */
export function isOfCLibrary(name: string): boolean {
  return SYSTEM.test(name) || RARER.test(name) || GNU_EXTRAS.test(name);
}

/** Whether a program that asks for the system's header `named` expects what it brings as `included`. */
export function isExpectedOf(named: string, included: string): boolean {
  // Windows is a library apart from the C runtime, and windows.h is the groundwork of its other parts.
  if (WINDOWS_API.test(named) && SYSTEM.test(included)) return false;
  // A compiler's limits.h goes on to the C library's.
  if (included === named) return true;
  // POSIX has the network headers give htons, which BSD keeps with the byte order.
  if (/^(?:arpa|netinet)\//.test(named) && /^(?!bits)\w+\/_?endian\.h$/.test(included)) return true;
  return !GROUNDWORK.test(included);
}

/** A folder that holds one of these is where a C library or an operating system has its headers. */
export const SYSTEM_LANDMARKS = ["stdio.h", "sys/cdefs.h", "asm/ioctls.h", "winapifamily.h"];

/** What to try when a header is not found that only some platforms have. */
export function adviceFor(target: Target, name: string): string | undefined {
  if (/^(?:windows|winsock2?)\.h$/i.test(name)) {
    return target.name === "x86_64-windows-gnu"
      ? "install MinGW's headers, or add their folder with -I"
      : "for MinGW's headers use --target x86_64-windows-gnu; add the folders of Microsoft's with -I";
  }
  if (target.os !== "macos" || !/^[A-Z]\w*\//.test(name)) return undefined;
  return "add its folder with -I or, for a framework, with -F; SDKROOT names Apple's SDK";
}

/** Compilers ship megabytes of intrinsics. One small header with their types stands in for all. */
export function builtinHeaderName(name: string): string {
  const intrinsics = /^(?:\w*intrin|mm3dnow|mm_malloc|cpuid|arm_neon|arm_acle)\.h$/;
  return intrinsics.test(name) ? "intrinsics.h" : name;
}

const STANDARD_TYPES: readonly (readonly [header: string, types: RegExp])[] = [
  ["stddef.h", /^(?:size_t|ptrdiff_t|wchar_t|max_align_t)$/],
  ["stdint.h", /^u?int(?:(?:_least|_fast)?(?:8|16|32|64)|ptr|max)_t$/],
  ["stdarg.h", /^va_list$/],
  ["stdio.h", /^(?:FILE|fpos_t)$/],
  ["time.h", /^(?:time_t|clock_t)$/],
  ["wchar.h", /^(?:wint_t|mbstate_t)$/],
  ["uchar.h", /^char(?:16|32)_t$/],
  ["setjmp.h", /^(?:sig)?jmp_buf$/],
  ["signal.h", /^(?:sig_atomic_t|sigset_t)$/],
  ["sys/types.h", /^(?:ssize|off|pid|[ug]id|mode|dev|ino)_t$/],
  ["sys/socket.h", /^(?:socklen_t|sa_family_t)$/],
  ["sys/select.h", /^fd_set$/],
];

const WINDOWS_TYPES =
  /^(?:HANDLE|HWND|HDC|HINSTANCE|HRESULT|D?WORD|U?LONG|UINT|BOOL|[LW]PARAM|LPC?[WT]?STR|LPVOID)$/;

/** The header in which C, POSIX or Windows declares a type. */
export function standardHeaderFor(target: Target, type: string): string | undefined {
  if (target.os === "windows" && WINDOWS_TYPES.test(type)) return "windows.h";
  return STANDARD_TYPES.find(([, types]) => types.test(type))?.[0];
}
