import { error, lint, replace } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import { mostSimilar } from "../../diagnostics/similar";
import { checkLiteral, stringValue } from "../../syntax/literal";
import type { Token } from "../../syntax/token";
import type { PassContext } from "../pass";
import { gate } from "./surroundings";

const STABLE_ABIS = ["C", "system", "cdecl", "stdcall", "fastcall", "thiscall", "aapcs", "win64", "sysv64"]
  .flatMap((name) => [name, `${name}-unwind`])
  .concat("Rust", "efiapi");

const FEATURE_OF_ABI: ReadonlyMap<string, string> = new Map([
  ["avr-interrupt", "abi_avr_interrupt"],
  ["avr-non-blocking-interrupt", "abi_avr_interrupt"],
  ["cmse-nonsecure-call", "abi_cmse_nonsecure_call"],
  ["cmse-nonsecure-entry", "cmse_nonsecure_entry"],
  ["custom", "abi_custom"],
  ["gpu-kernel", "abi_gpu_kernel"],
  ["msp430-interrupt", "abi_msp430_interrupt"],
  ["ptx-kernel", "abi_ptx"],
  ["riscv-interrupt-m", "abi_riscv_interrupt"],
  ["riscv-interrupt-s", "abi_riscv_interrupt"],
  ["rust-call", "unboxed_closures"],
  ["rust-cold", "rust_cold_cc"],
  ["rust-invalid", "rustc_attrs"],
  ["rust-preserve-none", "rust_preserve_none_cc"],
  ["unadjusted", "abi_unadjusted"],
  ["vectorcall", "abi_vectorcall"],
  ["vectorcall-unwind", "abi_vectorcall"],
  ["x86-interrupt", "abi_x86_interrupt"],
]);

/** Checks the calling convention named after `extern`. */
export function checkAbi(keyword: Token, literal: Token | undefined, cx: PassContext): void {
  if (!literal) {
    const text = 'extern "C"';
    const diagnostic = lint("missing_abi", keyword, msg("abi-implicit"));
    return cx.report(diagnostic.fix(msg("write-instead", { text }), replace(keyword, text)));
  }
  const abi = stringValue(literal);
  if (abi === undefined) return checkLiteral(literal, (diagnostic) => cx.report(diagnostic));
  if (STABLE_ABIS.includes(abi)) return;
  const feature = FEATURE_OF_ABI.get(abi);
  if (feature) return gate(feature, literal, msg("unstable-form.abi", { abi }), cx);
  const diagnostic = error(literal, msg("abi-unknown", { abi }), "E0703");
  const similar = mostSimilar(abi, STABLE_ABIS);
  if (similar) {
    const text = `"${similar}"`;
    diagnostic.suggest(msg("write-instead", { text }), "maybe-incorrect", replace(literal, text));
  }
  cx.report(diagnostic);
}
