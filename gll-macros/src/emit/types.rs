//! The one public type of each rule.

use gll_compiler::grammar::Attribute;
use gll_runtime::ids::RuleId;
use proc_macro2::TokenStream;
use quote::quote;

use super::Emitter;
use super::spell::Holder;
use crate::rust::is_punct;
use gll_compiler::values::{AltValue, Field, Make, Value, attribute_name};

impl Emitter<'_> {
    pub(super) fn type_definition(&self, id: RuleId) -> TokenStream {
        let (rule, rule_value) = (&self.grammar.rules[id.index()], &self.values.rules[id.index()]);
        let name = self.rule_type(id, &quote!('a));
        if rule_value.value != Value::Node(id) {
            let docs = self.attributes(rule.attributes.iter().filter(|attribute| self.is_called(attribute, "doc")));
            let blank = self.blank_doc(&rule.attributes);
            return quote!(#docs #blank pub enum #name {});
        }
        let shared = self.grammar.attributes.iter().filter(|attribute| !matches!(attribute, Attribute::Doc(_)));
        let attributes = self.attributes(shared.chain(&rule.attributes));
        let definition = if let [AltValue { read, make: Make::Struct }] = &rule_value.alternatives[..] {
            let docs = self.attributes(&rule.alternatives[0].attributes);
            let fields = self.field_definitions(&read.fields, &quote!(#[doc = ""] pub));
            let end = read.fields.iter().all(|field| field.name.is_none()).then(|| quote!(;));
            let blank = self.blank_doc(rule.attributes.iter().chain(&rule.alternatives[0].attributes));
            quote!(#docs #blank pub struct #name #fields #end)
        } else {
            let variants = rule_value.variants.iter().filter_map(|&(rule, place)| {
                let alt = &self.grammar.rules[rule.index()].alternatives[place];
                let alt_value = &self.values.rules[rule.index()].alternatives[place];
                let Make::Variant(label) = &alt_value.make else { return None };
                let (attributes, label) = (self.attributes(&alt.attributes), self.type_ident(label));
                let fields = self.field_definitions(&alt_value.read.fields, &quote!(#[doc = ""]));
                let blank = self.blank_doc(&alt.attributes);
                Some(quote!(#attributes #blank #label #fields))
            });
            let blank = self.blank_doc(&rule.attributes);
            quote!(#blank pub enum #name { #(#variants,)* })
        };
        quote!(#attributes #definition)
    }

    /// Satisfies `missing_docs` where the grammar has no doc comment. It is empty, since some derives read docs.
    fn blank_doc<'g>(&self, attributes: impl IntoIterator<Item = &'g Attribute>) -> Option<TokenStream> {
        let is_text = |attribute: &Attribute| match attribute {
            Attribute::Doc(_) => true,
            Attribute::Derive(_) => false,
            Attribute::Other(code) => self.origin.sources.text(code.0).split('=').next().map(str::trim) == Some("doc"),
        };
        (!attributes.into_iter().any(is_text)).then(|| quote!(#[doc = ""]))
    }

    fn field_definitions(&self, fields: &[Field], prefix: &TokenStream) -> TokenStream {
        let types = fields.iter().map(|field| self.field_type(&field.shape, Holder::Node));
        self.field_list(fields, prefix, types)
    }

    /// `{ name: item, … }`, `(item, …)`, or nothing where there are no fields.
    pub(super) fn field_list(
        &self,
        fields: &[Field],
        prefix: &TokenStream,
        items: impl Iterator<Item = TokenStream>,
    ) -> TokenStream {
        let names: Vec<_> = fields.iter().filter_map(|field| Some(self.ident(field.name.as_ref()?))).collect();
        match (fields, &names[..]) {
            ([], _) => quote!(),
            (_, []) => quote!((#(#prefix #items),*)),
            _ => quote!({ #(#prefix #names: #items),* }),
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
                    for path in trees.split(|tree| is_punct(tree, ',')) {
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
