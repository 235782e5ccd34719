//! What the rules of a grammar share: their input, `extern` tokens and token patterns.

use gll_compiler::grammar::{External, InputKind};
use proc_macro2::{Literal, TokenStream};
use quote::{quote, quote_spanned};

use super::Emitter;
use super::patterns;

impl Emitter<'_> {
    /// `__Language`, whose parser for `__rule` is `new_parser`. Its lifetime is that of another lexer's tokens.
    pub(super) fn language(&self, new_parser: &TokenStream) -> TokenStream {
        let rt = self.rt;
        let input = self.input_type_for(&quote!('__i));
        let count = Literal::usize_unsuffixed(self.grammar.externals.len());
        let (source, bytes) = match self.grammar.input {
            InputKind::Text => (quote!(#rt::input::Source::Text(*__input)), quote!(#input::as_bytes(__input))),
            InputKind::Bytes => (quote!(#rt::input::Source::Bytes(*__input)), quote!(__input)),
            InputKind::Tokens(token) => {
                let token = self.user_type_for(token, &quote!('__i));
                let bytes = quote!(#rt::start::classify::<Self, _>(__input, #count, __buffer));
                (quote!(#rt::start::show_tokens::<#token>(__input)), bytes)
            }
        };
        let (byte, offset) = (quote!(::core::primitive::u8), quote!(::core::primitive::usize));
        let end = quote!(::core::option::Option<#offset>);
        let indices = (0..self.grammar.externals.len()).map(Literal::usize_unsuffixed);
        let matchers = self.grammar.externals.iter().map(|external| self.matcher(external));
        let notation = cfg!(feature = "analysis").then(|| self.notation());
        quote! {
            struct __Language<'__i>(&'__i ());

            impl<'__i> #rt::start::Language for __Language<'__i> {
                type Input = #input;

                const SOURCE: #rt::input::AsSource<#input> = |__input| #source;

                #notation

                #[inline]
                fn bytes<'__s>(__input: &'__s #input, __buffer: &'__s mut #rt::Vec<#byte>) -> &'__s [#byte] {
                    #bytes
                }

                #[inline]
                fn external(__index: ::core::primitive::u32, __input: &#input, __start: #offset) -> #end {
                    match __index {
                        #(#indices => #matchers,)*
                        _ => ::core::option::Option::None,
                    }
                }

                #[inline]
                fn parser<__R: #rt::value::Rule>(__rule: #rt::ids::RuleId) -> #rt::parser::Parser<__R> {
                    #new_parser
                }
            }
        }
    }

    fn matcher(&self, external: &External) -> TokenStream {
        let code = self.origin.code(external.code);
        if let InputKind::Tokens(token) = self.grammar.input {
            let test = patterns::test(code, &self.types[token], self.rt);
            return quote!({
                let __token = <[_]>::get(__input, __start)?;
                ::core::primitive::bool::then_some(#test, __start + 1)
            });
        }
        let (input, offset) = (self.input_type(), quote!(::core::primitive::usize));
        let signature =
            quote_spanned!(self.origin.span(external.code.0)=> fn(&#input, #offset) -> ::core::option::Option<#offset>);
        quote!({
            let __matcher: #signature = #code;
            __matcher(__input, __start)
        })
    }
}
