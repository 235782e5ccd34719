//! The one public type of each rule.

use gll_compiler::grammar::Attribute;
use gll_runtime::ids::RuleId;
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

use super::Emitter;
use super::spell::Holder;
use gll_compiler::values::{AltValue, Field, Make, Value, attribute_name};

impl Emitter<'_> {
    pub(super) fn type_definition(&self, id: RuleId) -> TokenStream {
        let (rule, rule_value) = (&self.grammar.rules[id.index()], &self.values.rules[id.index()]);
        let name = self.rule_type(id, &quote!('a));
        if rule_value.value != Value::Node(id) {
            let docs = self.attributes(rule.attributes.iter().filter(|attribute| self.is_called(attribute, "doc")));
            return quote!(#docs #[allow(dead_code, missing_docs, non_camel_case_types, clippy::all, clippy::pedantic)] pub enum #name {});
        }
        let shared = self.grammar.attributes.iter().filter(|attribute| !matches!(attribute, Attribute::Doc(_)));
        let attributes = self.attributes(shared.chain(&rule.attributes));
        let definition = if let [AltValue { read, make: Make::Struct }] = &rule_value.alternatives[..] {
            let docs = self.attributes(&rule.alternatives[0].attributes);
            let fields = self.field_definitions(&read.fields, &quote!(pub));
            let end = read.fields.iter().all(|field| field.name.is_none()).then(|| quote!(;));
            quote!(#docs pub struct #name #fields #end)
        } else {
            let variants = rule.alternatives.iter().zip(&rule_value.alternatives).filter_map(|(alt, alt_value)| {
                let Make::Variant(label) = &alt_value.make else { return None };
                let (attributes, label) = (self.attributes(&alt.attributes), self.ident(label));
                let fields = self.field_definitions(&alt_value.read.fields, &quote!());
                Some(quote!(#attributes #label #fields))
            });
            quote!(pub enum #name { #(#variants,)* })
        };
        quote! {
            #[allow(dead_code, missing_docs, non_camel_case_types, private_interfaces, clippy::all, clippy::pedantic)]
            #attributes
            #definition
        }
    }

    fn field_definitions(&self, fields: &[Field], visibility: &TokenStream) -> TokenStream {
        let types = fields.iter().map(|field| self.field_type(&field.shape, Holder::Node));
        self.field_list(fields, visibility, types)
    }

    /// `{ name: item, … }`, `(item, …)`, or nothing where there are no fields.
    pub(super) fn field_list(
        &self,
        fields: &[Field],
        visibility: &TokenStream,
        items: impl Iterator<Item = TokenStream>,
    ) -> TokenStream {
        let names: Vec<_> = fields.iter().filter_map(|field| Some(self.ident(field.name.as_ref()?))).collect();
        match (fields, &names[..]) {
            ([], _) => quote!(),
            (_, []) => quote!((#(#visibility #items),*)),
            _ => quote!({ #(#visibility #names: #items),* }),
        }
    }

    pub(super) fn is_called(&self, attribute: &Attribute, name: &str) -> bool {
        name == match attribute {
            Attribute::Doc(_) => "doc",
            Attribute::Derive(_) => "derive",
            Attribute::Other(code) => attribute_name(self.origin.sources.text(code.0)),
        }
    }

    /// Derives come first, each once, since other attributes may be their helpers.
    pub(super) fn attributes<'g>(&self, attributes: impl IntoIterator<Item = &'g Attribute>) -> TokenStream {
        let (mut derives, mut others) = (Vec::<TokenStream>::new(), TokenStream::new());
        for attribute in attributes {
            match attribute {
                Attribute::Doc(text) => others.extend(quote!(#[doc = #text])),
                Attribute::Other(code) => {
                    let code = self.origin.code(*code);
                    others.extend(quote!(#[#code]));
                }
                Attribute::Derive(code) => {
                    let trees: Vec<_> = self.origin.code(*code).into_iter().collect();
                    for path in trees.split(|tree| matches!(tree, TokenTree::Punct(comma) if comma.as_char() == ',')) {
                        let path: TokenStream = path.iter().cloned().collect();
                        if !path.is_empty() && derives.iter().all(|earlier| earlier.to_string() != path.to_string()) {
                            derives.push(path);
                        }
                    }
                }
            }
        }
        if derives.is_empty() { others } else { quote!(#[derive(#(#derives),*)] #others) }
    }
}
