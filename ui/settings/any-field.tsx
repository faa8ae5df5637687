import type { VNode } from 'preact';
import type { FieldProps } from './field-props.ts';
import type { Field, Typed } from './fields.ts';
import { PickedField } from './picked-field.tsx';
import { TypedField } from './typed-field.tsx';
import './settings.css';

const isTyped = (field: Field): field is Field & Typed => !['switch', 'choice', 'rules'].includes(field.kind);

export function AnyField({ field, ...rest }: FieldProps): VNode {
  return isTyped(field) ? <TypedField field={field} {...rest} /> : <PickedField field={field} {...rest} />;
}
